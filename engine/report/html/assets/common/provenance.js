function commandFigure(environment) {
  const explanation = "With the same input and version, this gives the same result on any machine.";
  return environment.command && figure("Command", explanation, html("pre", { id: "command" }, environment.command));
}

function environmentFacts(environment) {
  return [
    ["Version", `dagboot ${environment.version}`],
    ["Time", duration(environment.seconds)],
    ["Threads", fixed(environment.threads * (environment.processes ?? 1))],
    ["Instruction set", environment.instruction_set],
  ];
}

function inputName(environment) {
  return environment.input === "-" ? "Standard input" : (environment.input?.split("/").at(-1) ?? "Data in memory");
}

function setMasthead(subject, details) {
  document.title = `${subject} · dagboot`;
  document.querySelector("#masthead").append([subject, ...details].join(" · "));
}
