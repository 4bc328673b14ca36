document.addEventListener("DOMContentLoaded", () => {
  const [report, environment] = ["report", "environment"].map((id) => JSON.parse(document.getElementById(id).textContent));
  document.querySelector("nav").hidden = false;
  ({ run: showRun, benchmark: showBenchmark, groups: showGroups })[report.kind](report, environment);
});
