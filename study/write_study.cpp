#include <fmt/core.h>
#include <unistd.h>

#include <utility>

#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "common/io/staged_file.hpp"
#include "report/output.hpp"
#include "simulate/report/report.hpp"
#include "simulate/store/result_file.hpp"
#include "study/shared_work.hpp"

namespace redoubt::study {
namespace {

namespace fs = std::filesystem;

/// A hidden folder in which files are written before `commit` moves them all into `parent`. The
/// destructor deletes the folder with anything that was not moved.
class StagedFolder {
 public:
  explicit StagedFolder(const fs::path& parent)
      : parent_(parent), path_(through_links(parent) / fmt::format(".unfinished-{}", ::gettid())) {
    fs::create_directories(path_);
    std::error_code ignored;
    fs::permissions(path_, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove,
                    ignored);
  }
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;
  ~StagedFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

  /// Moves the files into the parent and deletes its files named in `stale`, all or nothing.
  void commit(const std::vector<std::string>& stale) const {
    std::vector<std::pair<fs::path, fs::path>> moves;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path_)) {
      const fs::path target = parent_ / entry.path().lexically_relative(path_);
      if (fs::exists(target) && fs::is_directory(target) != entry.is_directory()) {
        throw WriteError(fmt::format("cannot write {}: a {} of that name is in the way",
                                     target.string(), entry.is_directory() ? "file" : "folder"));
      }
      if (!entry.is_directory()) moves.emplace_back(entry.path(), target);
    }
    StagedFiles staged;
    for (const auto& [from, to] : moves) staged.add(to).take(from);
    for (const std::string& name : stale) staged.remove(parent_ / name);
    staged.commit();
  }

 private:
  fs::path parent_;
  fs::path path_;
};

void write_designs(const fs::path& folder, const Scenario& scenario, const Study& study) {
  for (const StudiedDesign& one : study.designs) {
    const auto write = one.is_todays ? write_baseline : write_design;
    if (!one.folder.empty()) write(folder / one.folder, scenario, one.design);
  }
  for (std::size_t k = 0; k < study.case_designs.size(); ++k) {
    const simulate::SensitivityCase& one = study.results[0].sensitivity.value().cases[k];
    if (const auto& design = study.case_designs[k])
      write_design(folder / case_folder(one), what_if(scenario, {{{one.factor, one.multiple}}}),
                   *design);
  }
}

}  // namespace

void write_study(const fs::path& folder, const Scenario& scenario, Study& study) {
  if (!study.designs.empty()) write_study(folder, scenario, study, DesignSet(study.results));
}

void write_study(const fs::path& folder, const Scenario& scenario, Study& study,
                 const DesignSet& design_set) {
  try {
    const bool earlier =
        fs::exists(folder / study.report) || fs::exists(folder / study.designs[0].file);
    study.folder =
        study.status == optimize::Status::interrupted && earlier ? folder / "interrupted" : folder;
    const StagedFolder staged(study.folder);
    write_designs(staged.path(), scenario, study);
    for (std::size_t k = 0; k < study.designs.size(); ++k)
      simulate::write_results(staged.path() / study.designs[k].file, study.results[k]);
    std::vector<std::string> stale;
    if (simulate::has_report()) {
      write_file(staged.path() / study.report, page_of(design_set));
    } else {
      stale.push_back(study.report);
    }
    if (!study.workbook.empty() &&
        !write_decision_workbook(staged.path() / study.workbook, design_set))
      stale.push_back(std::exchange(study.workbook, ""));
    staged.commit(stale);
  } catch (const fs::filesystem_error& error) {
    throw WriteError(fmt::format("cannot write {}: {}", folder.string(), error.code().message()));
  }
}

}  // namespace redoubt::study
