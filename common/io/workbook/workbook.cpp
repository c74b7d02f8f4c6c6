#include "common/io/workbook/workbook.hpp"

#include <fmt/core.h>
#include <unicode/unistr.h>

#include <charconv>

#include "common/io/limits.hpp"
#include "common/io/spelling.hpp"

namespace redoubt::io {
namespace {

struct Relation {
  std::string type;
  std::string part;
};

/// The parts that `part` refers to, by their ids.
std::map<std::string, Relation> relations_of(const Archive& archive,
                                             const std::filesystem::path& part) {
  std::map<std::string, Relation> relations;
  const std::string list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
  if (!archive.has(list)) return relations;
  const auto open = [&](std::string_view name, const Attributes& attributes) {
    if (name != "Relationship") return;
    const std::string_view type = attributes["Type"];
    relations[std::string(attributes["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (part.parent_path() / attributes["Target"]).lexically_normal().relative_path()};
    check_item_count(archive, relations.size());
  };
  read_xml(archive, list, {open});
  return relations;
}

void read_shared_texts(Workbook& book, const std::string& part) {
  RichText text;
  const auto close = [&](std::string_view name, std::string_view content) {
    text.close(name, content);
    if (name == "si") book.shared_texts.push_back(text.take());
    check_item_count(book.archive, book.shared_texts.size());
  };
  read_xml(book.archive, part,
           {[&](std::string_view name, const Attributes&) { text.open(name); }, close});
}

void read_styles(Workbook& book, const std::string& part) {
  std::map<std::size_t, CellStyle> custom;
  bool of_cells = false;
  const auto open = [&](std::string_view name, const Attributes& attributes) {
    const std::size_t id = attributes.number("numFmtId", 0);
    if (name == "numFmt") custom.emplace(id, custom_style(attributes["formatCode"]));
    if (name == "cellXfs") of_cells = true;
    if (name == "xf" && of_cells)
      book.styles.push_back(custom.contains(id) ? custom[id] : built_in_style(id));
    check_item_count(book.archive, book.styles.size() + custom.size());
  };
  const auto close = [&](std::string_view name, std::string_view) {
    of_cells = of_cells && name != "cellXfs";
  };
  read_xml(book.archive, part, {open, close});
}

}  // namespace

void check_item_count(const Archive& archive, std::size_t count) {
  if (count <= limits::workbook_items) return;
  throw InputError(fmt::format(
      "{}: holds more than {} texts, styles or ranges, which is the limit; save its tables as CSV",
      archive.title(), limits::workbook_items));
}

void RichText::close(std::string_view element, std::string_view text) {
  if (element == "rPh") phonetic_ = false;
  if (element != "t" || phonetic_) return;
  // A character that XML cannot hold is written as _x000D_.
  while (!text.empty()) {
    std::uint16_t code = 0;
    const bool escape =
        text.size() >= 7 && text.starts_with("_x") && text[6] == '_' &&
        std::from_chars(text.data() + 2, text.data() + 6, code, 16).ptr == text.data() + 6;
    if (escape) {
      icu::UnicodeString(static_cast<char16_t>(code)).toUTF8String(text_);
    } else {
      text_ += text.front();
    }
    text.remove_prefix(escape ? 7 : 1);
  }
}

Workbook::Workbook(const std::filesystem::path& path) : archive(path) {
  std::string main_part = "xl/workbook.xml";
  for (const auto& [id, relation] : relations_of(archive, "")) {
    if (relation.type == "officeDocument") main_part = relation.part;
  }
  if (!archive.has(main_part) || !main_part.ends_with(".xml"))
    throw InputError(archive.title() + ": is not an .xlsx workbook; save it as one");
  auto relations = relations_of(archive, main_part);
  const auto open = [&](std::string_view name, const Attributes& attributes) {
    if (name == "calcPr") awaits_calculation = attributes.flag("fullCalcOnLoad");
    if (name == "workbookPr" && attributes.flag("date1904")) from_1904 = true;
    if (name != "sheet") return;
    const auto relation = relations.find(std::string(attributes["id"]));
    if (relation == relations.end())
      archive.refuse_damaged("the sheet " + in_quotes(attributes["name"]) + " has no content");
    if (relation->second.type == "worksheet")
      sheet_parts[std::string(attributes["name"])] = relation->second.part;
    if (attributes["state"] == "hidden" || attributes["state"] == "veryHidden")
      hidden.emplace(attributes["name"]);
    check_item_count(archive, sheet_parts.size() + hidden.size());
  };
  read_xml(archive, main_part, {open});
  for (const auto& [id, relation] : relations) {
    if (!archive.has(relation.part)) continue;
    if (relation.type == "sharedStrings" && shared_texts.empty())
      read_shared_texts(*this, relation.part);
    if (relation.type == "styles" && styles.empty()) read_styles(*this, relation.part);
  }
}

}  // namespace redoubt::io
