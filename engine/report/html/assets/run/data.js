function dialectText({ format, compressed, encoding, separator, sheet, decimal, header, skipped_lines }) {
  return [
    compressed ? `gzipped ${format}` : format,
    encoding,
    sheet && `sheet ${sheet}`,
    separator && `${separator}-separated`,
    `decimal ${decimal}`,
    !header && "no header",
    skipped_lines > 0 && `${counted(skipped_lines, "line")} skipped`,
  ].filter(Boolean).join(", ");
}

function readingFigure(data, environment) {
  const ofType = (type) => data.variables.filter((variable) => variable.type === type).length;
  const types = ["categorical", "continuous"].filter(ofType).map((type) => `${fixed(ofType(type))} ${type}`);
  return figure("How the data were read", null,
    facts([
      ["File", environment.input],
      ["Format", data.dialect && dialectText(data.dialect)],
      ["Rows", fixed(data.rows) + (data.dropped_rows > 0 ? `, after leaving out ${fixed(data.dropped_rows)} with gaps` : "")],
      ["Variables", types.join(", ")],
      ["Left out", shorten(data.left_out.map(({ name }) => name).join(", "), 200)],
    ]),
    bullets(data.notices));
}

function settingsFigure(settings, environment) {
  const { required, forbidden, tiers } = settings.constraints;
  const constraints = [[required, "required arc"], [forbidden, "forbidden arc"], [tiers, "tier"]].filter(([count]) => count > 0);
  return figure("Settings", null,
    facts([
      ["Learners", settings.learners.join(", ")],
      ["Replicates", `${fixed(settings.replicates)}, ${settings.bootstrap}, of ${counted(settings.sample_size, settings.clustered ? "subject" : "row")} each`],
      ["Shuffled copies", settings.chance > 0 ? fixed(settings.chance) : null],
      ["Model", settings.model],
      ["Gaps imputed with", settings.imputer],
      ["Constraints", constraints.map(([count, noun]) => counted(count, noun)).join(", ")],
      ["Variable order", settings.order],
      ["Seed", settings.seed],
      ...environmentFacts(environment),
    ]),
    bullets(settings.notices));
}

function variableTable({ variables, left_out }) {
  const rows = [...variables, ...left_out.map(({ name, reason }) => ({ name, type: `left out: ${reason}` }))];
  return html("details", {}, html("summary", {}, "Every column"), table([
    { title: "Column", value: (row) => row.name },
    { title: "Read as", value: (row) => row.type },
    { title: "Levels", value: (row) => row.levels?.length, show: (row) => shorten(row.levels?.join(", ") ?? "", 120) },
    numberColumn("Gaps", (row) => row.gaps, fixed),
  ], rows, { id: "variable-table", pageSize: 50 }));
}

function dataSection({ data, settings }, environment) {
  return [
    sideBySide(readingFigure(data, environment), settingsFigure(settings, environment)),
    variableTable(data),
    commandFigure(environment),
  ];
}
