// A column is {title, value(row), show(row)?, number?, hint?}. Rows sort by `value`.

function compareValues(first, second) {
  if (typeof first === "string") return first.localeCompare(second, "en", { numeric: true });
  return first - second;
}

class DataTable {
  /** `sortedBy` is the column by which the rows already descend. */
  constructor(columns, rows, { id, pageSize = 15, sortedBy = null } = {}) {
    this.columns = columns.filter(Boolean);
    this.rows = rows;
    this.pageSize = pageSize;
    this.sorting = sortedBy && { column: sortedBy, descending: true };
    this.headings = this.columns.map((column) =>
      html("th", { class: column.number ? "number" : null, scope: "col", title: column.hint, click: () => this.sortBy(column) },
        html("button", {}, column.title)));
    this.body = html("tbody");
    this.more = html("button", { class: "more", click: () => this.draw(4 * this.limit) });
    const table = html("table", { id }, html("thead", {}, html("tr", {}, this.headings)), this.body);
    this.element = html("div", {}, html("div", { class: "scroller" }, table), this.more);
    this.draw(pageSize);
  }

  setRows(rows) {
    this.rows = rows;
    this.draw(this.pageSize);
  }

  sortBy(column) {
    const again = this.sorting?.column === column;
    this.sorting = { column, descending: again ? !this.sorting.descending : Boolean(column.number) };
    this.draw(this.limit);
  }

  sortedRows() {
    if (!this.sorting) return this.rows;
    const { column, descending } = this.sorting;
    return [...this.rows].sort((first, second) => {
      const [a, b] = [column.value(first), column.value(second)];
      if (a == null || b == null) return (a == null) - (b == null);
      return descending ? compareValues(b, a) : compareValues(a, b);
    });
  }

  draw(limit) {
    this.limit = limit;
    const cell = (row, column) =>
      html("td", { class: column.number ? "number" : null }, (column.show ?? column.value)(row));
    const shown = this.sortedRows().slice(0, limit);
    refill(this.body, shown.map((row) => html("tr", {}, this.columns.map((column) => cell(row, column)))));
    this.headings.forEach((heading, index) => {
      if (this.sorting?.column !== this.columns[index]) heading.removeAttribute("aria-sort");
      else heading.setAttribute("aria-sort", this.sorting.descending ? "descending" : "ascending");
    });
    this.more.hidden = shown.length === this.rows.length;
    this.more.textContent = `Show more (${fixed(this.rows.length - shown.length)} left)`;
  }
}

function table(columns, rows, options) {
  return new DataTable(columns, rows, options).element;
}

function numberColumn(title, value, format, hint) {
  return { title, value, show: (row) => format(value(row)), number: true, hint };
}

function estimateColumn(title, estimate, format, hint) {
  const show = (row) => plusMinus(estimate(row), format);
  return { title, value: (row) => estimate(row)?.mean, show, number: true, hint };
}

function decimals(count) {
  return (value) => fixed(value, count);
}
