#include "apps/cli/data_options.hpp"

#include "apps/cli/framework/console.hpp"

namespace dagboot {

OptionGroup data_options() {
  return {"Data",
          {{.name = "DATA",
            .help = "A table with a row per observation and a column per variable; - for "
                    "standard input.",
            .required = true},
           {"--cluster", "COLUMN", "Resample whole subjects, which this column names."}}};
}

Dataset read_data(const Arguments& arguments) {
  Dataset data = read_dataset(*arguments.text("DATA"), {.cluster = arguments.text("--cluster")});
  print_notices(data.notices);
  return data;
}

}  // namespace dagboot
