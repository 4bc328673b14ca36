#include "apps/cli/bootstrap_options.hpp"

#include "apps/cli/shared_options.hpp"
#include "apps/common/choices.hpp"
#include "apps/common/inputs.hpp"

namespace dagboot {

OptionGroup resampling_options() {
  return {
      "Bootstrap",
      {{.name = "--learner",
        .value = "SPEC",
        .help = "A learner from the list below. Repeat it to compare several on the same "
                "resamples. Default: hc and gs.",
        .repeatable = true},
       {"--replicates", "M", "How many resamples to learn from. Default: 200."},
       {"--bootstrap", "KIND",
        "nonparametric (rows with replacement; the default), subsample (half the rows, without) "
        "or parametric (rows from a fitted network).",
        bootstrap_names()},
       {"--sample-size", "N", "The rows of each resample, or its subjects with --cluster."},
       {"--model", "NETWORK",
        "A BIF file, or a learner's SPEC: the network that all learners of a parametric bootstrap "
        "sample from. Default: each samples from its own."},
       {"--order", "ORDER",
        "random (the default) gives each replicate its own order of variables, so that the order "
        "of the columns does not matter; file keeps that order.",
        order_names()},
       seed_option(),
       threads_option()}};
}

OptionGroup measure_options() {
  return {"Measures",
          {{"--threshold", "P",
            "The consensus has the edges that are stronger than this. Default: 0.5."},
           {"--truth", "FILE",
            "The true network, as a BIF file or as CSV from,to, to measure accuracy against."},
           {"--held-out",
            "WHEN",
            "Whether to score each network on the rows that its resample left out: yes or no. "
            "Default: yes with several learners.",
            {"yes", "no"}},
           draws_option()}};
}

BootstrapOptions bootstrap_options_of(const Arguments& arguments) {
  BootstrapOptions options;
  options.replicates = arguments.count("--replicates").value_or(options.replicates);
  options.bootstrap =
      bootstrap_named(arguments.text("--bootstrap")
                          .value_or(arguments.has("--model") ? "parametric" : "nonparametric"));
  options.sample_size = arguments.count("--sample-size");
  options.order = order_named(arguments.text("--order").value_or("random"));
  options.seed = seed_of(arguments);
  options.threshold = arguments.share("--threshold").value_or(options.threshold);
  options.draws = arguments.count("--draws", 0);
  options.threads = arguments.count("--threads");
  if (const auto when = arguments.text("--held-out")) options.held_out = *when == "yes";
  options.knowledge = read_knowledge(arguments);
  if (const auto truth = arguments.text("--truth"))
    options.truth = read_truth(*truth, options.seed);
  if (const auto model = arguments.text("--model")) set_model(options, *model);
  options.imputer = make_imputer();
  return options;
}

}  // namespace dagboot
