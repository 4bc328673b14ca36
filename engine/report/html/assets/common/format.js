// The report reads the same in every locale, like the program's other output.

function fixed(value, decimals = 0) {
  if (value == null) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits).replace(/^-(?=[0.]+$)/, "").replace("-", "−");
}

function significant(value, digits = 3) {
  if (value == null) return "–";
  const size = Math.abs(value);
  const extreme = size !== 0 && (size < 1e-4 || size >= 1e9);
  const text = extreme
    ? value.toExponential(digits - 1)
    : (value + 0).toLocaleString("en-US", { maximumSignificantDigits: digits });
  return text.replaceAll("-", "−");
}

function percent(share) {
  const value = 100 * share;
  const nearAnEnd = (value > 0 && value < 1) || (value > 99 && value < 100);
  return `${fixed(value, nearAnEnd ? 1 : 0)}%`;
}

function counted(number, noun) {
  return `${fixed(number)} ${noun}${number === 1 ? "" : "s"}`;
}

function duration(seconds) {
  if (seconds == null) return "–";
  return Math.abs(seconds) < 1 ? `${significant(1000 * seconds, 2)} ms` : `${significant(seconds)} s`;
}

/** A number that may be too small for a double, from its logarithm. */
function fromLog10(log10) {
  if (log10 > -300) return significant(10 ** log10, 2);
  return `1e${fixed(log10).replaceAll(",", "")}`;
}

function shorten(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}

/** A mean and its interval, which is symmetric. */
function plusMinus(estimate, format) {
  if (estimate == null) return "–";
  const margin = estimate.upper != null && html("small", {}, ` ± ${format(estimate.upper - estimate.mean)}`);
  return [format(estimate.mean), margin];
}
