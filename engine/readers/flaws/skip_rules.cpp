#include "flaws/skip_rules.hpp"

#include <functional>
#include <optional>
#include <set>

#include "cells/number.hpp"
#include "flaws/skip_rows.hpp"
#include "formulas/number_column.hpp"

namespace dagboot {
namespace {

// Enough to see a gate that closes for one row in a hundred.
constexpr std::size_t most_rows_searched = 4096;
// A question is silent behind a gate if the other rows lead one to expect this many answers there,
// which chance withholds once in three million, and it has under a hundredth of them.
constexpr double least_answers_expected = 15;
constexpr double expected_per_stray_answer = 100;
// Fewer answers show no rate to expect.
constexpr double fewest_answers = 20;
// Among the many pairs of gates, some small corner of the rows is always silent.
constexpr double least_share_behind_joint_gates = 0.15;
// Beside silent ones, this is enough.
constexpr double expected_per_stray_neighbour = 10;
// A strong effect can silence one question too, so a lone one needs far more.
constexpr double least_answers_expected_alone = 60;
constexpr std::size_t most_levels_of_a_code = 3;
// A column that is a logical "or" silences yes/no columns, so it takes three of those.
constexpr std::size_t fewest_yes_no_questions = 3;
// A necessary cause silences its effects too. So the questions must stand after their gate, as on a
// form, unless there are this many, in this many rows.
constexpr std::size_t fewest_scattered_questions = 6;
constexpr double fewest_rows_of_scattered_questions = 100;
constexpr std::ptrdiff_t most_columns_per_question = 2;
// A gate has a few answers. One with more levels is a subject or a place.
constexpr std::size_t most_gate_levels = 8;
// Questions that screen together stand together, which matters only among many.
constexpr std::size_t most_gates_in_any_pair = 40;
constexpr std::size_t most_screening_points = 3;
constexpr std::size_t most_rules = 20;

class SkipSearch {
 public:
  explicit SkipSearch(const Draft& draft)
      : draft_(draft), rows_(spread_rows(draft.rows, most_rows_searched)) {
    // Columns of one category or one formula silence each other by construction.
    for (const auto& names : draft.tied_columns) bound_.emplace_back(names.begin(), names.end());
    for (std::size_t j = 0; j < draft.columns.size(); ++j) {
      if (draft.columns[j].is_kept()) add_question(j);
    }
    if (questions_.empty()) return;
    for (std::size_t j = 0; j < draft.columns.size(); ++j) add_gates_of(j);
    add_joint_gates();
    for (std::size_t j = 0; j + 1 < draft.columns.size(); ++j) add_scored_gates(j);
  }

  std::vector<SkipRule> rules() {
    std::erase_if(gates_, [&](const GateRows& gate) { return silenced_by(gate).empty(); });
    std::vector<SkipRule> rules;
    while (rules.size() < most_rules) {
      const auto best = std::ranges::max_element(
          gates_, {}, [&](const auto& gate) { return cells_behind(gate); });
      if (best == gates_.end() || cells_behind(*best) == 0) break;
      SkipRule rule{best->gates, best->most_points};
      for (AskedColumn* question : with_rare_neighbours(silenced_by(*best), *best)) {
        rule.fillers.push_back(question->filler);
        question->empty.remove(best->closed);
        question->empties = question->empty.size();
      }
      add_rule(std::move(rule), rules);
    }
    return rules;
  }

 private:
  void add_question(std::size_t position) {
    const DraftColumn& column = draft_.columns[position];
    const std::optional<Filler> filler = filler_of(draft_, position);
    if (!filler) return;
    RowSet empty(rows_, [&](Row row) { return filler->is_at(column, row); });
    if (empty.size() < least_answers_expected) return;
    questions_.push_back(
        {*filler, column.levels.size() == 2,
         !column.is_categorical() || parse_number(column.levels[filler->level]).has_value(),
         std::move(empty), RowSet(rows_, [&](Row row) {
           return !filler->is_at(column, row) && !column.is_gap(row);
         })});
  }

  void add_gates_of(std::size_t position) {
    const DraftColumn& column = draft_.columns[position];
    if (!column.is_kept() || column.levels.size() > most_gate_levels) return;
    for (std::size_t level = 0; level < column.levels.size(); ++level) {
      gates_.push_back({{{position, {static_cast<Level>(level)}}},
                        RowSet(rows_, [&](Row row) { return column.codes[row] == level; })});
    }
  }

  // A count of 0 is a gate, and so are two or three screening questions that are all denied.
  void add_joint_gates() {
    const auto gate_of = [&](const AskedColumn& question) {
      const bool has_levels = draft_.columns[question.filler.column].is_categorical();
      return Gate{question.filler.column,
                  has_levels ? std::vector{question.filler.level} : std::vector<Level>()};
    };
    const auto joined = [&](GateRows gate, const AskedColumn& question) {
      gate.gates.push_back(gate_of(question));
      gate.closed &= question.empty;
      return gate;
    };
    const std::size_t count = questions_.size();
    const std::size_t reach = count <= most_gates_in_any_pair ? count : 2;
    for (std::size_t first = 0; first < count; ++first) {
      const GateRows alone{{gate_of(questions_[first])}, questions_[first].empty};
      if (alone.gates[0].levels.empty()) gates_.push_back(alone);
      for (std::size_t second = first + 1; second < std::min(count, first + reach); ++second) {
        gates_.push_back(joined(alone, questions_[second]));
        if (second == first + 1 && second + 1 < count)
          gates_.push_back(joined(gates_.back(), questions_[second + 1]));
      }
    }
  }

  // Two ratings from 0 may screen by their total.
  void add_scored_gates(std::size_t first) {
    const auto is_rating = [&](std::size_t j) {
      const std::vector<std::string>& levels = draft_.columns[j].levels;
      return levels.size() > 2 && levels.front() == "0" &&
             levels.back() == std::to_string(levels.size() - 1);
    };
    if (!is_rating(first) || !is_rating(first + 1)) return;
    for (std::size_t points = 1; points <= most_screening_points; ++points) {
      const SkipRule rule{{{first, {}}, {first + 1, {}}}, points};
      gates_.push_back({rule.gates,
                        RowSet(rows_, [&](Row row) { return rule.is_closed_at(draft_, row); }),
                        points});
    }
  }

  bool is_bound_to(const GateRows& rows, const AskedColumn& question) const {
    const std::string& name = draft_.columns[question.filler.column].name;
    return std::ranges::any_of(rows.gates, [&](const Gate& gate) {
      const auto has_both = [&](const std::set<std::string>& columns) {
        return columns.contains(name) && columns.contains(draft_.columns[gate.column].name);
      };
      return gate.column == question.filler.column || std::ranges::any_of(bound_, has_both);
    });
  }

  // The answers that the question would have behind the gate; 0 unless it is silent there.
  double answers_withheld(const GateRows& gate, const AskedColumn& question) const {
    if (question.answers < fewest_answers) return 0;
    const double most_strays = static_cast<double>(rows_.size()) / expected_per_stray_answer;
    const double strays = gate.closed.shared_with(question.answered, most_strays);
    if (strays > most_strays) return 0;
    const double expected = question.answers_expected_in(gate.closed);
    return expected >= least_answers_expected && expected >= expected_per_stray_answer * strays &&
                   !is_bound_to(gate, question)
               ? expected
               : 0;
  }

  // None unless they are enough for a rule.
  std::vector<AskedColumn*> silenced_by(const GateRows& gate) {
    std::vector<AskedColumn*> silent;
    for (AskedColumn& question : questions_) {
      if (answers_withheld(gate, question) > 0) silent.push_back(&question);
    }
    if (!silent.empty() && !shows_a_skip(gate, silent)) silent.clear();
    return silent;
  }

  bool shows_a_skip(const GateRows& gate, const std::vector<AskedColumn*>& silent) const {
    if (gate.gates.size() > 1 &&
        gate.closed.size() < least_share_behind_joint_gates * static_cast<double>(rows_.size()))
      return false;
    const std::size_t graded = std::ranges::count(silent, false, &AskedColumn::is_yes_no);
    const std::size_t numbers = std::ranges::count_if(
        silent, [](const AskedColumn* own) { return own->is_number && !own->is_yes_no; });
    const bool has_yes_no_gates = std::ranges::all_of(
        gate.gates, [&](const Gate& own) { return draft_.columns[own.column].levels.size() == 2; });
    const bool come_later = silent.front()->filler.column > gate.gates.back().column;
    if (has_yes_no_gates && gate.closed.size() >= fewest_rows_of_scattered_questions &&
        (numbers >= fewest_yes_no_questions ||
         (come_later && silent.size() >= fewest_scattered_questions)))
      return true;
    if (has_yes_no_gates && come_later && silent.size() >= fewest_scattered_questions &&
        empties_another(gate))
      return true;
    if (!come_later || !follow_closely(gate, silent)) return false;
    if (gate.gates.size() > 1)
      return silent.size() > (has_yes_no_gates && graded > 0 ? 1 : fewest_yes_no_questions);
    if (silent.size() >= fewest_yes_no_questions || (graded > 0 && silent.size() > 1)) return true;
    return (has_yes_no_gates && is_a_silent_amount(gate, *silent[0])) || empties_another(gate);
  }

  // Such as the cigarettes of those who do not smoke.
  bool is_a_silent_amount(const GateRows& gate, const AskedColumn& question) const {
    const std::vector<std::string>& levels = draft_.columns[question.filler.column].levels;
    const bool is_amount = levels.empty() || (levels.size() > most_levels_of_a_code &&
                                              levels[question.filler.level] == "0");
    return is_amount && answers_withheld(gate, question) >= least_answers_expected_alone &&
           gate.closed.shared_with(question.answered) == 0;
  }

  // As on a form, where a few other questions may stand between.
  bool follow_closely(const GateRows& gate, const std::vector<AskedColumn*>& silent) const {
    const auto first = draft_.columns.begin() + gate.gates.back().column;
    const auto last = draft_.columns.begin() + silent.back()->filler.column;
    return std::count_if(first, last, std::mem_fn(&DraftColumn::is_kept)) <=
           most_columns_per_question * (std::ssize(silent) + 1);
  }

  // Whether some column is blank behind the gate and hardly anywhere else, which shows a skip.
  bool empties_another(const GateRows& gate) const {
    const double closed = gate.closed.size();
    return std::ranges::any_of(draft_.columns, [&](const DraftColumn& column) {
      if (!column.is_kept() || column.gaps_in_input == 0) return false;
      const RowSet gaps(rows_, [&](Row row) { return column.is_gap(row); });
      return gaps.shared_with(gate.closed) == closed && gaps.size() < 2 * closed;
    });
  }

  double cells_behind(const GateRows& gate) {
    double cells = 0;
    for (const AskedColumn* question : silenced_by(gate))
      cells += gate.closed.shared_with(question->empty);
    return cells;
  }

  // A box that few tick shows no silence by itself, but stands among those that do.
  std::vector<AskedColumn*> with_rare_neighbours(const std::vector<AskedColumn*>& silent,
                                                 const GateRows& gate) {
    const auto is_unanswered = [&](const AskedColumn& question) {
      const double expected = question.answers_expected_in(gate.closed);
      return expected > 0 && !is_bound_to(gate, question) &&
             expected >= expected_per_stray_neighbour * gate.closed.shared_with(question.answered);
    };
    AskedColumn* first = silent.front();
    AskedColumn* last = silent.back();
    while (first != &questions_.front() && is_unanswered(first[-1])) --first;
    while (last != &questions_.back() && is_unanswered(last[1])) ++last;
    std::vector<AskedColumn*> all;
    for (AskedColumn* question = first; question <= last; ++question) {
      if (std::ranges::count(silent, question) > 0 || is_unanswered(*question))
        all.push_back(question);
    }
    return all;
  }

  // Several answers of one gate may skip the same questions.
  static void add_rule(SkipRule rule, std::vector<SkipRule>& rules) {
    for (SkipRule& known : rules) {
      if (known.gates.size() > 1 || rule.gates.size() > 1 ||
          known.gates[0].column != rule.gates[0].column ||
          !std::ranges::equal(known.fillers, rule.fillers, {}, &Filler::column, &Filler::column)) {
        continue;
      }
      return known.gates[0].levels.push_back(rule.gates[0].levels.at(0));
    }
    rules.push_back(std::move(rule));
  }

  const Draft& draft_;
  std::vector<Row> rows_;
  std::vector<std::set<std::string>> bound_;
  std::vector<AskedColumn> questions_;
  std::vector<GateRows> gates_;
};

}  // namespace

std::vector<SkipRule> find_skip_rules(const Draft& draft) { return SkipSearch(draft).rules(); }

}  // namespace dagboot
