import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.SimpleDataLoader;
import edu.cmu.tetrad.graph.Edge;
import edu.cmu.tetrad.graph.Edges;
import edu.cmu.tetrad.search.Boss;
import edu.cmu.tetrad.search.PermutationSearch;
import edu.cmu.tetrad.search.score.BasisFunctionBicScore;
import edu.cmu.tetrad.search.score.BdeuScore;
import edu.cmu.tetrad.search.score.DegenerateGaussianScore;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.search.score.SemBicScore;
import edu.pitt.dbmi.data.reader.Delimiter;
import java.io.File;

/**
 * Prints the CPDAG that Tetrad's BOSS learns from a CSV file, and how long that took. After the file
 * may come "usual" or "basis" for the score, and a column to leave out.
 */
class TetradBoss {
  // Above the eleven levels of hailfinder's widest variable.
  static final int MOST_LEVELS = 12;
  static final double PENALTY = 2;
  static final int BASIS_DEGREE = 3;
  static final double BASIS_PENALTY = 4;

  static Score scoreFor(DataSet data, boolean byBasis) {
    if (byBasis && !data.isDiscrete()) {
      BasisFunctionBicScore score = new BasisFunctionBicScore(data, BASIS_DEGREE, 0);
      score.setPenaltyDiscount(BASIS_PENALTY);
      return score;
    }
    if (data.isContinuous()) return new SemBicScore(data, PENALTY, true);
    if (data.isDiscrete()) {
      BdeuScore score = new BdeuScore(data);
      score.setSamplePrior(10);
      score.setStructurePrior(1);
      return score;
    }
    DegenerateGaussianScore score = new DegenerateGaussianScore(data, true, 0);
    score.setPenaltyDiscount(PENALTY);
    return score;
  }

  public static void main(String[] arguments) throws Exception {
    DataSet data =
        SimpleDataLoader.loadMixedData(
            new File(arguments[0]), "//", '"', "*", true, MOST_LEVELS, Delimiter.COMMA, false);
    if (arguments.length > 2 && data.getVariable(arguments[2]) != null) {
      data.removeColumn(data.getVariable(arguments[2]));
    }
    boolean byBasis = arguments.length > 1 && arguments[1].equals("basis");
    long start = System.nanoTime();
    PermutationSearch search = new PermutationSearch(new Boss(scoreFor(data, byBasis)));
    search.setSeed(1);
    var edges = search.search().getEdges();
    System.out.println("seconds\t" + (System.nanoTime() - start) / 1e9);
    for (Edge edge : edges) {
      if (edge.isDirected()) {
        System.out.printf(
            "edge\t%s\t%s\tarc%n", Edges.getDirectedEdgeTail(edge), Edges.getDirectedEdgeHead(edge));
      } else {
        System.out.printf("edge\t%s\t%s\tline%n", edge.getNode1(), edge.getNode2());
      }
    }
  }
}
