function conditionOf({ before, after }) {
  const sides = [after.length > 0 && `before ${after.join(", ")}`, before.length > 0 && `after ${before.join(", ")}`];
  return `If ${sides.filter(Boolean).join(" and ")}`;
}

function effectRows(effect) {
  const aside = { tone: "rare" };
  const hasLevels = effect.levels.length > 1;
  const ofFirst = hasLevels ? `, ${effect.levels[0].level}` : "";
  const rows = effect.alternatives.flatMap((alternative) => {
    const name = effect.decided ? "Total" : conditionOf(alternative);
    return hasLevels ? alternative.levels.map((own) => ({ ...own, name: `${name}, ${own.level}` })) : { ...alternative, name };
  });
  if (effect.direct != null && effect.through.length > 0) {
    rows.push({ name: `Direct${ofFirst}`, estimate: effect.direct, lower: effect.direct_lower, upper: effect.direct_upper, look: aside });
  }
  if (effect.unadjusted) rows.push({ ...effect.unadjusted, name: `With nothing held fixed${ofFirst}`, look: aside });
  return rows;
}

function effectCurve({ from, curve }, outcome) {
  const chart = new Chart({
    title: "The effect over the range of the cause",
    x: { values: curve.map(({ at }) => at), label: shorten(from, 60) },
    y: { values: curve.flatMap(({ lower, upper }) => [lower, upper]) },
  });
  chart.band(curve.map(({ at, lower, upper }) => [at, lower, upper]));
  chart.line(curve.map(({ at, estimate }) => [at, estimate]));
  for (const { at, estimate } of curve) chart.dot(at, estimate, { tip: `${significant(estimate)} at ${significant(at, 4)}` });
  const explanation = `The change in ${outcome} as ${from} moves from its median. The 95% band takes the commonest graph as given.`;
  return figure("Over its range", explanation, chart.element);
}

function totalEffectSection(effect) {
  const outcome = effect.outcome_level == null ? effect.to : `the share of ${effect.to} = ${effect.outcome_level}`;
  const step = effect.baseline == null ? `for one more unit of ${effect.from}` : `against ${effect.from} = ${effect.baseline}`;
  return [
    figure(`${effect.from} on ${effect.to}`, `The change in ${outcome} ${step}, with its 95% interval.`,
      intervalChart("The effect", `Change in ${shorten(outcome, 50)}`, effectRows(effect))),
    effect.curve.length > 1 && effectCurve(effect, outcome),
  ];
}
