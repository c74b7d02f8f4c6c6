// Every name that the released headers declare: types, functions, constants, enumerators and public
// members. This file stops compiling when one is removed or renamed. Add to it after a release.

#include <tuple>

#include "headers.hpp"

namespace names_of_redoubt {
namespace n = redoubt;
using n::Index, n::SiteId, n::SizeId, n::BranchId, n::ProductId, n::DemandId, n::SourceId,
    n::IndexRange, n::IndexedVector, n::Warehouse, n::Assignment, n::Design, n::Error,
    n::InputError, n::WriteError, n::Interrupted, n::Coordinates, n::distance_km, n::Factor,
    n::factor_names, n::factor_name, n::factor_in_words, n::find_factor, n::case_in_words,
    n::Scaling, n::WhatIf, n::what_if, n::DemandHistory, n::Aliases, n::placeholder_notice,
    n::what_if_notice, n::is_notice, n::Provenance, n::unlimited, n::Size, n::SiteStatus, n::Site,
    n::Branch, n::Product, n::Demand, n::barred, n::Lane, n::RoadDistance, n::ServiceLevel,
    n::Supply, n::SupplySource, n::InboundLane, n::DistanceUnit, n::Amortization, n::FailureRange,
    n::Settings, n::ScenarioData, n::Supplier, n::Scenario, n::amortization_factor, n::status_name,
    n::unit_name, n::format_distance, n::no_stock_assumption, n::assumptions, n::CapacityRule,
    n::capacity_tolerance, n::FormulaCost, n::WarehouseLoad, n::Rule, n::rule_name, n::Violation,
    n::Evaluation, n::evaluate, n::Hazard, n::Outage, n::FailureState, n::FailureStates,
    n::enumerate_failure_states, n::availability_of, n::Atom, n::sorted_atoms, n::mean_of,
    n::TailRisk, n::tail_risk, n::LikeliestFirst, n::format_amount, n::format_count, n::counted,
    n::format_percent, n::mix_bits, n::hash_name, n::TableWriter, n::CsvWriter,
    n::without_formula_guard, n::safe_from_unguarding, n::WarningSink, n::noting_in,
    n::read_scenario, n::write_scenario, n::write_starter_scenario, n::read_design,
    n::read_warehouses, n::read_baseline, n::write_baseline, n::write_design, n::read_hazards,
    n::clean_name, n::name_fault, n::name_key, n::edit_distance, n::nearest_name, n::suggestion,
    n::in_quotes, n::quoted_list, n::find_site, n::StopCheck, n::stop_requested, n::InputProblems,
    n::max_proposed_sites, n::ProposalRequest, n::Proposal, n::propose_scenario, n::StagedFile,
    n::StagedFiles, n::through_links, n::write_file, n::write_files, n::Policy, n::policy_name,
    n::available_capacity, n::own_share, n::backup_share, n::UnitCost, n::Route, n::Network,
    n::resolve_network, n::Shipment, n::ship, n::RealizedCost, n::price, n::check_invariants,
    n::Stopwatch, n::version;
}  // namespace names_of_redoubt

namespace names_of_limits {
namespace n = redoubt::limits;
using n::sites, n::sizes_per_site, n::branches, n::products, n::demands, n::lanes, n::sources,
    n::service_levels, n::operating_costs, n::site_demand_pairs, n::assignments, n::hazards,
    n::periods, n::amount, n::name_bytes, n::header_rows, n::columns, n::row_bytes,
    n::settings_bytes, n::history_cells, n::freely_unpacked_bytes, n::packing_ratio, n::xls_bytes,
    n::xls_cells, n::unpacked_workbook_bytes, n::workbook_items;
}  // namespace names_of_limits

namespace names_of_io {
namespace n = redoubt::io;
using n::NameIndex, n::placeholder_mark, n::Problems, n::is_space, n::is_letter, n::is_digit,
    n::is_ascii, n::is_in_word, n::continues_character, n::wide_spaces, n::trim, n::is_among,
    n::words_of, n::entries_of, n::replace_all;
}  // namespace names_of_io

namespace names_of_optimize {
namespace n = redoubt::optimize;
using n::BenchmarkFormat, n::parse_benchmark, n::ScenarioKind, n::scenario_kind_names,
    n::GeneratorOptions, n::generate_scenario, n::Status, n::status_name, n::Result, n::Method,
    n::method_name, n::Relaxation, n::MethodResult, n::Sourcing, n::Progress, n::Options,
    n::RiskGoal, n::describe_goal, n::Score, n::exact_score, n::sampled_score, n::score_design,
    n::RealizedOptions, n::RealizedResult, n::solve_realized, n::solve_formula_first,
    n::solve_again, n::reconcile, n::FrontierDesign, n::Frontier, n::trace_frontier, n::CostAndRisk,
    n::non_dominated, n::solve, n::solve_checked, n::export_model, n::export_pair_model,
    n::Stopwatch;
}  // namespace names_of_optimize

namespace names_of_mip {
namespace n = redoubt::optimize::mip;
using n::infinity, n::Column, n::binary, n::continuous, n::Term, n::Terms, n::Sense, n::Row,
    n::ModelSize, n::LinearModel;
}  // namespace names_of_mip

namespace names_of_simulate {
namespace n = redoubt::simulate;
using n::Control, n::risk_levels, n::confidence_z, n::TailFigures, n::Distribution, n::Summary,
    n::ExactFigures, n::ConvergencePoint, n::Check, n::Validation, n::CostGap, n::gap_causes,
    n::ProbabilityDraw, n::ProbabilityDraws, n::Move, n::Shortage, n::Overload, n::Delivery,
    n::BranchStock, n::Endurance, n::StressEvent, n::max_sampled_periods, n::max_periods,
    n::max_probability_draws, n::max_shards, n::max_demand_cv, n::Options, n::Difference,
    n::ComparedDesign, n::compare_designs, n::ServiceRow, n::SourceRow, n::InboundRow,
    n::ExistingRow, n::NetworkFacts, n::ReplayedPeriod, n::ReplayedTrial, n::replay_trial,
    n::material_saving, n::SensitivityCase, n::TurningPoint, n::SensitivityFigures, n::SiteRow,
    n::BranchRow, n::WarehouseRow, n::AssignmentRow, n::SolverRecord, n::RunInput, n::TrialRows,
    n::Results, n::has_report, n::write_report, n::report_page, n::export_tables,
    n::export_decision, n::Words, n::Wide, n::WordWriter, n::WordReader, n::checksum, n::Team,
    n::Launch, n::current_launch, n::join_team, n::ranks_agree, n::require_agreement,
    n::run_simulation, n::Output, n::simulate_to_file, n::merge_shards, n::result_format_version,
    n::MoreTrials, n::write_results, n::read_results, n::read_kept_trials, n::read_trials,
    n::StressConditions, n::stress_event, n::WorstFailures, n::worst_failures, n::BreakEven,
    n::find_break_even, n::ValidateOptions, n::Verdict, n::validate;
}  // namespace names_of_simulate

namespace names_of_study {
namespace n = redoubt::study;
using n::Overview, n::overview_of, n::usual_cases, n::Sensitivity, n::SensitivityPlan,
    n::study_sensitivity, n::recommendation_tie, n::Options, n::report_name, n::StudiedDesign,
    n::Study, n::run, n::frontier, n::sensitivity, n::difference_sentence, n::case_folder,
    n::write_study, n::Sentences, n::overview_document, n::refusal_document, n::proposal_document,
    n::scenario_document, n::evaluation_document, n::ExportedModel, n::method_document,
    n::realized_document, n::run_document, n::frontier_document, n::sensitivity_document,
    n::results_document, n::validation_document, n::comparison_document, n::replay_document,
    n::StressReport, n::stress_document, n::report_document, n::tables_document;
}  // namespace names_of_study

void enumerators() {
  {
    using E = redoubt::Factor;
    using E::demand, E::failure, E::transport, E::fixed, E::capacity, E::shortage;
  }
  {
    using E = redoubt::SiteStatus;
    using E::as_it_is, E::open, E::closed, E::optional;
  }
  {
    using E = redoubt::DistanceUnit;
    using E::km, E::miles;
  }
  {
    using E = redoubt::CapacityRule;
    using E::expected, E::n_minus_1;
  }
  {
    using E = redoubt::Rule;
    using E::one_size, E::assigned, E::has_backup, E::distinct_backup, E::warehouse_limit,
        E::existing, E::capacity, E::built, E::lane, E::n_minus_1, E::status, E::min_warehouses,
        E::products, E::source, E::max_distance, E::max_backup_distance, E::service,
        E::min_throughput, E::fixed_primary, E::fixed_backup;
  }
  {
    using E = redoubt::Policy;
    using E::paper, E::backup, E::reroute;
  }
  {
    using E = redoubt::optimize::BenchmarkFormat;
    using E::orlib, E::holmberg;
  }
  {
    using E = redoubt::optimize::ScenarioKind;
    using E::canada, E::tight, E::huge_branches, E::identical_sites, E::high_failure, E::few_lanes,
        E::small_warehouses, E::many_products, E::no_fixed_costs, E::random_costs, E::tiny_units,
        E::huge_units;
  }
  {
    using E = redoubt::optimize::mip::Sense;
    using E::at_most, E::at_least, E::equal;
  }
  {
    using E = redoubt::optimize::Status;
    using E::optimal, E::time_limit, E::interrupted, E::infeasible, E::heuristic;
  }
  {
    using E = redoubt::optimize::Method;
    using E::exact, E::lm, E::rlm, E::rlm_star, E::two_stage;
  }
  {
    using E = redoubt::optimize::Sourcing;
    using E::single, E::split;
  }
}

struct OfWarehouse : redoubt::Warehouse {
  using Warehouse::site, Warehouse::size;
};
struct OfAssignment : redoubt::Assignment {
  using Assignment::demand, Assignment::primary, Assignment::backup, Assignment::share;
};
struct OfDesign : redoubt::Design {
  using Design::warehouses, Design::assignments;
};
struct OfCoordinates : redoubt::Coordinates {
  using Coordinates::latitude, Coordinates::longitude;
};
struct OfScaling : redoubt::Scaling {
  using Scaling::max_multiple, Scaling::factor, Scaling::multiple;
};
struct OfWhatIf : redoubt::WhatIf {
  using WhatIf::scalings, WhatIf::open, WhatIf::close;
};
struct OfDemandHistory : redoubt::DemandHistory {
  using DemandHistory::days, DemandHistory::starts, DemandHistory::totals,
      DemandHistory::quantities, DemandHistory::periods, DemandHistory::quantity;
};
struct OfProvenance : redoubt::Provenance {
  using Provenance::history, Provenance::looked_up, Provenance::placeholders, Provenance::sites,
      Provenance::branches, Provenance::products, Provenance::what_if;
};
struct OfSize : redoubt::Size {
  using Size::name, Size::area, Size::capacity, Size::fixed_cost, Size::operating_cost,
      Size::min_throughput, Size::failure_factor;
};
struct OfSite : redoubt::Site {
  using Site::name, Site::location, Site::build_cost, Site::land_cost, Site::failure_probability,
      Site::recovery_periods, Site::existing_size, Site::sizes, Site::status, Site::closing_cost,
      Site::products, Site::recovery_days;
};
struct OfBranch : redoubt::Branch {
  using Branch::name, Branch::location, Branch::shortage_cost, Branch::max_distance,
      Branch::fixed_primary, Branch::fixed_backup, Branch::stock_days;
};
struct OfProduct : redoubt::Product {
  using Product::name, Product::transport_rate, Product::shortage_cost, Product::capacity_use;
};
struct OfDemand : redoubt::Demand {
  using Demand::branch, Demand::product, Demand::quantity;
};
struct OfLane : redoubt::Lane {
  using Lane::site, Lane::branch, Lane::product, Lane::cost;
};
struct OfRoadDistance : redoubt::RoadDistance {
  using RoadDistance::site, RoadDistance::branch, RoadDistance::distance;
};
struct OfServiceLevel : redoubt::ServiceLevel {
  using ServiceLevel::within, ServiceLevel::share;
};
struct OfSupply : redoubt::Supply {
  using Supply::product, Supply::cost, Supply::capacity;
};
struct OfSupplySource : redoubt::SupplySource {
  using SupplySource::name, SupplySource::location, SupplySource::supplies;
};
struct OfInboundLane : redoubt::InboundLane {
  using InboundLane::source, InboundLane::site, InboundLane::product, InboundLane::cost;
};
struct OfAmortization : redoubt::Amortization {
  using Amortization::years, Amortization::interest_rate;
};
struct OfFailureRange : redoubt::FailureRange {
  using FailureRange::min, FailureRange::max, FailureRange::seed;
};
struct OfSettings : redoubt::Settings {
  using Settings::name, Settings::period_days, Settings::max_warehouses, Settings::transport_rate,
      Settings::circuity, Settings::shortage_cost, Settings::amortization, Settings::failure,
      Settings::encoding, Settings::max_distance, Settings::max_backup_distance,
      Settings::min_warehouses, Settings::optional_backups, Settings::distance_unit,
      Settings::inbound_rate, Settings::currency, Settings::stock_days, Settings::switch_days;
};
struct OfScenarioData : redoubt::ScenarioData {
  using ScenarioData::settings, ScenarioData::sites, ScenarioData::branches, ScenarioData::products,
      ScenarioData::demands, ScenarioData::lanes, ScenarioData::distances, ScenarioData::service,
      ScenarioData::sources, ScenarioData::inbound;
};
struct OfSupplier : redoubt::Supplier {
  using Supplier::source, Supplier::supply, Supplier::cost;
};
struct OfScenario : redoubt::Scenario {
  using Scenario::data, Scenario::settings, Scenario::sites, Scenario::branches, Scenario::products,
      Scenario::demands, Scenario::total_demand, Scenario::failure_probability,
      Scenario::fixed_cost, Scenario::outlay, Scenario::closing_cost, Scenario::capacity,
      Scenario::capacity_use, Scenario::operating_cost, Scenario::transport_cost,
      Scenario::distance, Scenario::max_distance, Scenario::recovery_days, Scenario::stock_days,
      Scenario::stocks, Scenario::supplier, Scenario::inbound_cost, Scenario::shortage_cost,
      Scenario::default_shortage_cost, Scenario::caveats, Scenario::add_caveat,
      Scenario::provenance, Scenario::set_provenance, Scenario::demand_name;
};
struct OfFormulaCost : redoubt::FormulaCost {
  using FormulaCost::fixed, FormulaCost::primary_operating, FormulaCost::backup_operating,
      FormulaCost::primary_transport, FormulaCost::backup_transport, FormulaCost::inbound,
      FormulaCost::shortage, FormulaCost::operating, FormulaCost::transport, FormulaCost::total;
};
struct OfWarehouseLoad : redoubt::WarehouseLoad {
  using WarehouseLoad::own, WarehouseLoad::diverted, WarehouseLoad::expected;
};
struct OfViolation : redoubt::Violation {
  using Violation::rule, Violation::message;
};
struct OfEvaluation : redoubt::Evaluation {
  using Evaluation::cost, Evaluation::loads, Evaluation::violations, Evaluation::service,
      Evaluation::drawn, Evaluation::warnings, Evaluation::feasible;
};
struct OfHazard : redoubt::Hazard {
  using Hazard::name, Hazard::probability, Hazard::sites, Hazard::hit_probability,
      Hazard::capacity_loss, Hazard::duration_periods;
};
struct OfOutage : redoubt::Outage {
  using Outage::warehouse, Outage::availability;
};
struct OfFailureState : redoubt::FailureState {
  using FailureState::probability, FailureState::outages;
};
struct OfFailureStates : redoubt::FailureStates {
  using FailureStates::states, FailureStates::probability_left_out;
};
struct OfAtom : redoubt::Atom {
  using Atom::value, Atom::weight;
};
struct OfTailRisk : redoubt::TailRisk {
  using TailRisk::var, TailRisk::cvar;
};
struct OfLikeliestFirst : redoubt::LikeliestFirst {
  using LikeliestFirst::done, LikeliestFirst::probability, LikeliestFirst::take;
};
struct OfTableWriter : redoubt::TableWriter {
  using TableWriter::text, TableWriter::number, TableWriter::end_row;
};
// No class can derive from this one.
using OfCsvWriter =
    std::tuple<decltype(&redoubt::CsvWriter::text), decltype(&redoubt::CsvWriter::number),
               decltype(&redoubt::CsvWriter::end_row), decltype(&redoubt::CsvWriter::content)>;
struct OfIoNameIndex : redoubt::io::NameIndex {
  using NameIndex::add, NameIndex::add_alias, NameIndex::with, NameIndex::find, NameIndex::kind,
      NameIndex::names, NameIndex::mark_incomplete, NameIndex::complete;
};
struct OfInputProblems : redoubt::InputProblems {
  using InputProblems::listed, InputProblems::count;
};
struct OfIoProblems : redoubt::io::Problems {
  using Problems::poll, Problems::add, Problems::suspect, Problems::check_plausibility,
      Problems::warn, Problems::note, Problems::unmarked, Problems::placeholders, Problems::count,
      Problems::listed, Problems::full, Problems::raise, Problems::stop;
};
struct OfProposalRequest : redoubt::ProposalRequest {
  using ProposalRequest::files, ProposalRequest::candidates, ProposalRequest::period_days;
};
struct OfProposal : redoubt::Proposal {
  using Proposal::tables, Proposal::columns, Proposal::decided, Proposal::undecided,
      Proposal::placeholders, Proposal::problems;
};
struct OfStagedFile : redoubt::StagedFile {
  using StagedFile::path, StagedFile::write, StagedFile::take, StagedFile::commit;
};
struct OfStagedFiles : redoubt::StagedFiles {
  using StagedFiles::add, StagedFiles::remove, StagedFiles::commit;
};
struct OfUnitCost : redoubt::UnitCost {
  using UnitCost::operating, UnitCost::transport, UnitCost::inbound, UnitCost::total;
};
struct OfRoute : redoubt::Route {
  using Route::demand, Route::quantity, Route::primary, Route::backup, Route::primary_cost,
      Route::backup_cost, Route::shortage_cost, Route::capacity_use;
};
struct OfNetwork : redoubt::Network {
  using Network::fixed_cost, Network::warehouses, Network::capacity, Network::routes;
};
struct OfShipment : redoubt::Shipment {
  using Shipment::from_primary, Shipment::from_backup, Shipment::unserved;
};
struct OfRealizedCost : redoubt::RealizedCost {
  using RealizedCost::shipped, RealizedCost::shortage, RealizedCost::unserved, RealizedCost::total;
};
struct OfStopwatch : redoubt::Stopwatch {
  using Stopwatch::seconds, Stopwatch::left_of;
};
struct OfOptimizeGeneratorOptions : redoubt::optimize::GeneratorOptions {
  using GeneratorOptions::max_sites, GeneratorOptions::max_branches, GeneratorOptions::max_products,
      GeneratorOptions::sites, GeneratorOptions::branches, GeneratorOptions::products,
      GeneratorOptions::seed, GeneratorOptions::kind;
};
struct OfOptimizeMipColumn : redoubt::optimize::mip::Column {
  using Column::cost, Column::lower, Column::upper, Column::integer;
};
struct OfOptimizeMipTerm : redoubt::optimize::mip::Term {
  using Term::column, Term::coefficient;
};
struct OfOptimizeMipRow : redoubt::optimize::mip::Row {
  using Row::sense, Row::right_side;
};
struct OfOptimizeMipModelSize : redoubt::optimize::mip::ModelSize {
  using ModelSize::variables, ModelSize::binary, ModelSize::constraints;
};
struct OfOptimizeMipLinearModel : redoubt::optimize::mip::LinearModel {
  using LinearModel::add_column, LinearModel::add_row, LinearModel::columns, LinearModel::rows,
      LinearModel::terms, LinearModel::column_name, LinearModel::row_name, LinearModel::size,
      LinearModel::objective, LinearModel::satisfied_by;
};
struct OfOptimizeResult : redoubt::optimize::Result {
  using Result::status, Result::design, Result::objective, Result::bound, Result::seconds,
      Result::reason, Result::gap;
};
struct OfOptimizeRelaxation : redoubt::optimize::Relaxation {
  using Relaxation::objective, Relaxation::warehouses;
};
struct OfOptimizeMethodResult : redoubt::optimize::MethodResult {
  using MethodResult::relaxed, MethodResult::relaxation, MethodResult::model_size,
      MethodResult::first_design_seconds;
};
struct OfOptimizeProgress : redoubt::optimize::Progress {
  using Progress::seconds, Progress::objective, Progress::bound;
};
struct OfOptimizeOptions : redoubt::optimize::Options {
  using Options::sourcing, Options::capacity, Options::gap, Options::time_limit, Options::threads,
      Options::keep, Options::on_progress, Options::should_stop, Options::cbc_program;
};
struct OfOptimizeRiskGoal : redoubt::optimize::RiskGoal {
  using RiskGoal::risk_weight, RiskGoal::risk_level, RiskGoal::hazards, RiskGoal::blend;
};
struct OfOptimizeScore : redoubt::optimize::Score {
  using Score::objective, Score::mean, Score::cvar, Score::shortage_probability, Score::std_error,
      Score::trials, Score::exact;
};
struct OfOptimizeRealizedOptions : redoubt::optimize::RealizedOptions {
  using RealizedOptions::max_effort, RealizedOptions::goal, RealizedOptions::seed,
      RealizedOptions::effort, RealizedOptions::max_shortage_probability,
      RealizedOptions::tie_share, RealizedOptions::starts;
};
struct OfOptimizeRealizedResult : redoubt::optimize::RealizedResult {
  using RealizedResult::score, RealizedResult::least;
};
struct OfOptimizeFrontierDesign : redoubt::optimize::FrontierDesign {
  using FrontierDesign::design, FrontierDesign::formula_cost, FrontierDesign::score,
      FrontierDesign::aim;
};
struct OfOptimizeFrontier : redoubt::optimize::Frontier {
  using Frontier::status, Frontier::cheapest, Frontier::designs, Frontier::seconds;
};
struct OfOptimizeCostAndRisk : redoubt::optimize::CostAndRisk {
  using CostAndRisk::cost, CostAndRisk::risk;
};
struct OfSimulateControl : redoubt::simulate::Control {
  using Control::threads, Control::stop, Control::progress;
};
struct OfSimulateTailFigures : redoubt::simulate::TailFigures {
  using TailFigures::level, TailFigures::var, TailFigures::var_low, TailFigures::var_high,
      TailFigures::cvar, TailFigures::cvar_low, TailFigures::cvar_high;
};
struct OfSimulateDistribution : redoubt::simulate::Distribution {
  using Distribution::cost, Distribution::probability, Distribution::relative_error;
};
struct OfSimulateSummary : redoubt::simulate::Summary {
  using Summary::trials, Summary::mean, Summary::std_error, Summary::std_dev, Summary::min,
      Summary::max, Summary::tails, Summary::shortage_probability,
      Summary::period_shortage_probability, Summary::mean_unserved, Summary::fill_rate;
};
struct OfSimulateExactFigures : redoubt::simulate::ExactFigures {
  using ExactFigures::states, ExactFigures::probability_left_out, ExactFigures::summary,
      ExactFigures::distribution, ExactFigures::complete;
};
struct OfSimulateConvergencePoint : redoubt::simulate::ConvergencePoint {
  using ConvergencePoint::trials, ConvergencePoint::mean, ConvergencePoint::std_error;
};
struct OfSimulateCheck : redoubt::simulate::Check {
  using Check::name, Check::equation, Check::expected, Check::observed, Check::std_error, Check::z,
      Check::passed;
};
struct OfSimulateValidation : redoubt::simulate::Validation {
  using Validation::passed, Validation::trials, Validation::checks;
};
struct OfSimulateCostGap : redoubt::simulate::CostGap {
  using CostGap::backup_down, CostGap::backup_full, CostGap::no_backup, CostGap::primary_full,
      CostGap::exact, CostGap::total;
};
struct OfSimulateProbabilityDraw : redoubt::simulate::ProbabilityDraw {
  using ProbabilityDraw::failure_probability, ProbabilityDraw::trials, ProbabilityDraw::mean,
      ProbabilityDraw::formula_cost, ProbabilityDraw::paper_mean, ProbabilityDraw::z,
      ProbabilityDraw::passed;
};
struct OfSimulateProbabilityDraws : redoubt::simulate::ProbabilityDraws {
  using ProbabilityDraws::min, ProbabilityDraws::max, ProbabilityDraws::expected_cost_std_dev,
      ProbabilityDraws::variance_share, ProbabilityDraws::passed, ProbabilityDraws::draws;
};
struct OfSimulateMove : redoubt::simulate::Move {
  using Move::branch, Move::from, Move::to, Move::quantity;
};
struct OfSimulateShortage : redoubt::simulate::Shortage {
  using Shortage::branch, Shortage::quantity;
};
struct OfSimulateOverload : redoubt::simulate::Overload {
  using Overload::warehouse, Overload::asked, Overload::available;
};
struct OfSimulateDelivery : redoubt::simulate::Delivery {
  using Delivery::mean, Delivery::longest, Delivery::shares, Delivery::unknown;
};
struct OfSimulateBranchStock : redoubt::simulate::BranchStock {
  using BranchStock::branch, BranchStock::time_to_survive_days, BranchStock::stock_days_needed;
};
struct OfSimulateEndurance : redoubt::simulate::Endurance {
  using Endurance::time_to_recover_days, Endurance::time_to_survive_days,
      Endurance::stock_days_needed, Endurance::branches, Endurance::outlasts_stock;
};
struct OfSimulateStressEvent : redoubt::simulate::StressEvent {
  using StressEvent::failed, StressEvent::hazard, StressEvent::cost, StressEvent::extra_cost,
      StressEvent::unserved, StressEvent::branches_hit, StressEvent::moves, StressEvent::shortages,
      StressEvent::overloads, StressEvent::delivery, StressEvent::endurance;
};
struct OfSimulateOptions : redoubt::simulate::Options {
  using Options::policy, Options::trials, Options::seed, Options::keep_trials, Options::periods,
      Options::hazards, Options::demand_cv, Options::demand_correlation, Options::probability_draws,
      Options::precision, Options::shard, Options::shards, Options::demand_history,
      Options::demand_varies;
};
struct OfSimulateDifference : redoubt::simulate::Difference {
  using Difference::estimate, Difference::std_error, Difference::low, Difference::high;
};
struct OfSimulateComparedDesign : redoubt::simulate::ComparedDesign {
  using ComparedDesign::formula, ComparedDesign::summary, ComparedDesign::mean,
      ComparedDesign::cvar, ComparedDesign::shortage_probability, ComparedDesign::fill_rate;
};
struct OfSimulateServiceRow : redoubt::simulate::ServiceRow {
  using ServiceRow::within, ServiceRow::share, ServiceRow::reached;
};
struct OfSimulateSourceRow : redoubt::simulate::SourceRow {
  using SourceRow::name, SourceRow::latitude, SourceRow::longitude;
};
struct OfSimulateInboundRow : redoubt::simulate::InboundRow {
  using InboundRow::source, InboundRow::warehouse, InboundRow::product, InboundRow::quantity,
      InboundRow::unit_cost;
};
struct OfSimulateExistingRow : redoubt::simulate::ExistingRow {
  using ExistingRow::site, ExistingRow::size, ExistingRow::warehouse, ExistingRow::closing_cost,
      ExistingRow::capacity, ExistingRow::failure_factor, ExistingRow::outlay;
};
struct OfSimulateNetworkFacts : redoubt::simulate::NetworkFacts {
  using NetworkFacts::currency, NetworkFacts::distance_unit, NetworkFacts::rules,
      NetworkFacts::warnings, NetworkFacts::bands, NetworkFacts::delivery, NetworkFacts::service,
      NetworkFacts::sources, NetworkFacts::inbound, NetworkFacts::existing;
};
struct OfSimulateReplayedPeriod : redoubt::simulate::ReplayedPeriod {
  using ReplayedPeriod::outages, ReplayedPeriod::demand, ReplayedPeriod::cost,
      ReplayedPeriod::unserved;
};
struct OfSimulateReplayedTrial : redoubt::simulate::ReplayedTrial {
  using ReplayedTrial::cost, ReplayedTrial::unserved, ReplayedTrial::periods;
};
struct OfSimulateSensitivityCase : redoubt::simulate::SensitivityCase {
  using SensitivityCase::factor, SensitivityCase::multiple, SensitivityCase::design_cost,
      SensitivityCase::misfit, SensitivityCase::best_cost, SensitivityCase::kept_cost,
      SensitivityCase::sites, SensitivityCase::changes, SensitivityCase::regret,
      SensitivityCase::changes_advice;
};
struct OfSimulateTurningPoint : redoubt::simulate::TurningPoint {
  using TurningPoint::factor, TurningPoint::holds_at, TurningPoint::changes_at,
      TurningPoint::multiple;
};
struct OfSimulateSensitivityFigures : redoubt::simulate::SensitivityFigures {
  using SensitivityFigures::goal, SensitivityFigures::base, SensitivityFigures::cases,
      SensitivityFigures::turning_points, SensitivityFigures::notes,
      SensitivityFigures::share_building;
};
struct OfSimulateSiteRow : redoubt::simulate::SiteRow {
  using SiteRow::name, SiteRow::latitude, SiteRow::longitude, SiteRow::failure_probability,
      SiteRow::probability_drawn, SiteRow::recovery_periods;
};
struct OfSimulateBranchRow : redoubt::simulate::BranchRow {
  using BranchRow::name, BranchRow::latitude, BranchRow::longitude, BranchRow::demand,
      BranchRow::fill_rate, BranchRow::shortage_probability, BranchRow::stock_days;
};
struct OfSimulateWarehouseRow : redoubt::simulate::WarehouseRow {
  using WarehouseRow::site, WarehouseRow::size, WarehouseRow::existing, WarehouseRow::capacity,
      WarehouseRow::fixed_cost, WarehouseRow::normal_load, WarehouseRow::expected_load,
      WarehouseRow::worst_load, WarehouseRow::worst_asked, WarehouseRow::down_share,
      WarehouseRow::mean_loss, WarehouseRow::tail_loss, WarehouseRow::failure_factor,
      WarehouseRow::outlay, WarehouseRow::capital_charge;
};
struct OfSimulateAssignmentRow : redoubt::simulate::AssignmentRow {
  using AssignmentRow::branch, AssignmentRow::product, AssignmentRow::primary,
      AssignmentRow::backup, AssignmentRow::share, AssignmentRow::quantity, AssignmentRow::distance,
      AssignmentRow::backup_distance;
};
struct OfSimulateSolverRecord : redoubt::simulate::SolverRecord {
  using SolverRecord::method, SolverRecord::goal, SolverRecord::status, SolverRecord::objective,
      SolverRecord::bound, SolverRecord::gap;
};
struct OfSimulateRunInput : redoubt::simulate::RunInput {
  using RunInput::name, RunInput::value;
};
struct OfSimulateTrialRows : redoubt::simulate::TrialRows {
  using TrialRows::first, TrialRows::cost, TrialRows::unserved;
};
struct OfSimulateResults : redoubt::simulate::Results {
  using Results::version, Results::label, Results::solver, Results::scenario_name,
      Results::period_days, Results::total_demand, Results::sites, Results::branches,
      Results::warehouses, Results::assignments, Results::options, Results::assumptions,
      Results::violations, Results::warnings, Results::formula, Results::normal_cost,
      Results::validation, Results::gap, Results::summary, Results::distribution,
      Results::convergence, Results::exact, Results::probability_draws, Results::stress,
      Results::inputs, Results::shard_tally, Results::kept, Results::network, Results::switch_days,
      Results::sensitivity, Results::failure_probability, Results::warehouse_name,
      Results::remainder;
};
struct OfSimulateWordWriter : redoubt::simulate::WordWriter {
  using WordWriter::put, WordWriter::put_all, WordWriter::finish;
};
struct OfSimulateWordReader : redoubt::simulate::WordReader {
  using WordReader::get, WordReader::take, WordReader::take_count, WordReader::take_all,
      WordReader::require;
};
struct OfSimulateTeam : redoubt::simulate::Team {
  using Team::rank, Team::size, Team::leads, Team::take_largest, Team::send_to_leader;
};
struct OfSimulateLaunch : redoubt::simulate::Launch {
  using Launch::tasks, Launch::can_join, Launch::rank_variable;
};
struct OfSimulateOutput : redoubt::simulate::Output {
  using Output::path, Output::label, Output::resume, Output::checkpoint_seconds, Output::warn;
};
struct OfSimulateMoreTrials : redoubt::simulate::MoreTrials {
  using MoreTrials::count, MoreTrials::fill;
};
struct OfSimulateStressConditions : redoubt::simulate::StressConditions {
  using StressConditions::policy, StressConditions::demand_surge, StressConditions::hazard;
};
struct OfSimulateWorstFailures : redoubt::simulate::WorstFailures {
  using WorstFailures::events, WorstFailures::exhaustive, WorstFailures::examined;
};
struct OfSimulateBreakEven : redoubt::simulate::BreakEven {
  using BreakEven::fill_rate, BreakEven::multiple, BreakEven::samples, BreakEven::never_failing;
};
struct OfSimulateValidateOptions : redoubt::simulate::ValidateOptions {
  using ValidateOptions::trials, ValidateOptions::seed, ValidateOptions::claim;
};
struct OfSimulateVerdict : redoubt::simulate::Verdict {
  using Verdict::validation, Verdict::gap;
};
struct OfStudyOverview : redoubt::study::Overview {
  using Overview::sizes, Overview::existing, Overview::capacity, Overview::load, Overview::rules,
      Overview::lanes, Overview::listed, Overview::barred, Overview::demands_without_backup,
      Overview::defaults, Overview::warnings;
};
struct OfStudySensitivity : redoubt::study::Sensitivity {
  using Sensitivity::figures, Sensitivity::best_designs, Sensitivity::status,
      Sensitivity::base_design;
};
struct OfStudySensitivityPlan : redoubt::study::SensitivityPlan {
  using SensitivityPlan::cases, SensitivityPlan::brief, SensitivityPlan::best,
      SensitivityPlan::on_case;
};
struct OfStudyOptions : redoubt::study::Options {
  using Options::search, Options::trials, Options::on_stage, Options::on_trials, Options::baseline,
      Options::brief_sensitivity;
};
struct OfStudyStudiedDesign : redoubt::study::StudiedDesign {
  using StudiedDesign::folder, StudiedDesign::file, StudiedDesign::design, StudiedDesign::aim,
      StudiedDesign::simulation_seconds, StudiedDesign::cvar, StudiedDesign::is_todays;
};
struct OfStudyStudy : redoubt::study::Study {
  using Study::status, Study::goal, Study::cheapest, Study::recommended, Study::designs,
      Study::results, Study::seconds, Study::folder, Study::report, Study::workbook,
      Study::assigned, Study::case_designs, Study::last_search;
};
struct OfStudyExportedModel : redoubt::study::ExportedModel {
  using ExportedModel::path, ExportedModel::size;
};
struct OfStudyStressReport : redoubt::study::StressReport {
  using StressReport::scenario, StressReport::design, StressReport::conditions,
      StressReport::failures, StressReport::fill_target, StressReport::break_even,
      StressReport::warehouse_name, StressReport::branch_name, StressReport::failed_in;
};
