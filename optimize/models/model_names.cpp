#include "optimize/models/model_names.hpp"

#include <set>

namespace redoubt::optimize {
namespace {

/// Four labels and a kind must fit in the 100 characters that Cbc's LP reader takes.
constexpr std::size_t label_length = 20;

/// U+00C0 to U+017F without their accents.
constexpr std::string_view plain_latin =
    "AAAAAAACEEEEIIIIDNOOOOO_OUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

/// The name without accents and cut to `label_length`, with "_" for each run of non-alphanumerics.
std::string plain_label(std::string_view name) {
  std::string label;
  for (std::size_t k = 0; k < name.size(); ++k) {
    char letter = name[k];
    const auto lead = static_cast<unsigned char>(letter);
    if (lead >= 0xC3 && lead <= 0xC5 && k + 1 < name.size()) {
      letter = plain_latin[(lead - 0xC3) * 64 + (name[++k] & 0x3F)];
    }
    const bool plain = (letter >= '0' && letter <= '9') || (letter >= 'A' && letter <= 'Z') ||
                       (letter >= 'a' && letter <= 'z');
    if (plain || (!label.empty() && label.back() != '_')) label += plain ? letter : '_';
  }
  if (label.ends_with('_')) label.pop_back();
  return label.substr(0, label_length);
}

/// A unique label for each entry. An empty or repeated label gets "#" and the entry's number.
template <class Id, class Named>
IndexedVector<Id, std::string> distinct_labels(const IndexedVector<Id, Named>& list) {
  IndexedVector<Id, std::string> labels;
  std::set<std::string> taken{""};
  for (const Named& entry : list) {
    std::string label = plain_label(entry.name);
    if (!taken.insert(label).second) {
      const std::string number = '#' + std::to_string(labels.size() + 1);
      label = label.substr(0, label_length - number.size()).append(number);
    }
    labels.push_back(std::move(label));
  }
  return labels;
}

}  // namespace

ModelNames::ModelNames(const Scenario& scenario) : sites_(distinct_labels(scenario.sites())) {
  for (const Site& site : scenario.sites()) sizes_.push_back(distinct_labels(site.sizes));
  const auto branches = distinct_labels(scenario.branches());
  const auto products = distinct_labels(scenario.products());
  for (const Demand& demand : scenario.demands()) {
    demands_.push_back(branches[demand.branch]);
    if (products.size() > 1) demands_.back() += ',' + products[demand.product];
  }
}

}  // namespace redoubt::optimize
