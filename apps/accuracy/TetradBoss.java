import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.data.SimpleDataLoader;
import edu.cmu.tetrad.graph.Edge;
import edu.cmu.tetrad.graph.Edges;
import edu.cmu.tetrad.search.Boss;
import edu.cmu.tetrad.search.PermutationSearch;
import edu.cmu.tetrad.search.score.BdeuScore;
import edu.cmu.tetrad.search.score.DegenerateGaussianScore;
import edu.cmu.tetrad.search.score.Score;
import edu.cmu.tetrad.search.score.SemBicScore;
import edu.pitt.dbmi.data.reader.Delimiter;
import java.io.File;

/** Prints the CPDAG that Tetrad's BOSS learns from a CSV file, and how long that took. */
class TetradBoss {
  // Above the eleven levels of hailfinder's widest variable.
  static final int MOST_LEVELS = 12;
  static final double PENALTY = 2;

  static Score scoreFor(DataSet data) {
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
    long start = System.nanoTime();
    PermutationSearch search = new PermutationSearch(new Boss(scoreFor(data)));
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
