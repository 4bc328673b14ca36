document.addEventListener("DOMContentLoaded", () => {
  const [report, environment] = ["report", "environment"].map((id) => JSON.parse(document.getElementById(id).textContent));
  document.querySelector("nav").hidden = false;
  (report.kind === "run" ? showRun : showBenchmark)(report, environment);
});
