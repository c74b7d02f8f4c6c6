#include <fmt/format.h>

#include "common/io/proposal/plan.hpp"

namespace redoubt::io {
namespace {

template <class Entries, class Text>
std::string inline_table(std::string_view key, const Entries& entries, Text text) {
  std::vector<std::string> parts;
  parts.reserve(entries.size());
  for (const auto& [field, value] : entries)
    parts.push_back(fmt::format("{} = {}", field_name(field), text(value)));
  if (parts.empty()) return "";
  const std::string line = fmt::format("{} = {{ {} }}\n", key, fmt::join(parts, ", "));
  // An inline table cannot be broken over lines.
  constexpr std::size_t longest_line = 100;
  return line.size() <= longest_line
             ? line
             : fmt::format("{}.{}\n", key, fmt::join(parts, fmt::format("\n{}.", key)));
}

std::string section_text(const std::string& name, const Role& role,
                         const std::filesystem::path& folder) {
  const std::filesystem::path& file = role.table->file;
  // The file itself may be a link to the latest export, so only its folder is resolved.
  const auto relative = proximate(absolute(file).parent_path(), folder) / file.filename();
  std::string text = fmt::format("\n[tables.{}]\nfile = {}\n", name, toml_text(relative.string()));
  if (!role.table->sheet.empty()) text += fmt::format("sheet = {}\n", toml_text(role.table->sheet));
  text += inline_table("columns", role.columns, [](const ColumnProfile* column) {
    return toml_text(column != nullptr ? column->heading : "");
  });
  text += inline_table("scale", role.scale, std::identity());
  text += inline_table("fill", role.fill, toml_text);
  if (!role.skip_rows.empty())
    text += fmt::format("skip_rows = [{}]\n", fmt::join(role.skip_rows, ", "));
  if (name == "sites")
    text += "# Each site may be chosen or not. To keep them all, fill status with \"open\".\n";
  return text;
}

}  // namespace

std::string settings_text(const Plan& plan, const std::filesystem::path& folder) {
  std::string text =
      "# Money, demand and capacity are for one period. A figure marked (placeholder) is made up:\n"
      "# write your own number in its place. Paths start from this file.\n\n";
  for (const auto& [key, value, remark, active] : plan.settings)
    text += fmt::format("{:<42} # {}\n", fmt::format("{}{} = {}", active ? "" : "# ", key, value),
                        remark);
  for (const auto& [name, role] : plan.roles) text += section_text(name, role, folder);
  if (plan.new_files.contains("candidates.csv"))
    text += "\n[tables.candidates]\nfile = \"candidates.csv\"\n";
  return text;
}

}  // namespace redoubt::io
