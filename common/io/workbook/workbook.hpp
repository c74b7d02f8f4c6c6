#pragma once

#include <cstdint>
#include <exception>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/io/workbook/sheet_layout.hpp"

struct zip;
struct zip_file;
struct XML_ParserStruct;

namespace redoubt::io {

// An .xlsx file is a zip archive of XML parts. Everything here throws InputError.

class Archive {
 public:
  /// Refuses, before unpacking anything, an archive that would unpack to more than the limit.
  explicit Archive(const std::filesystem::path& path);
  bool has(const std::string& part) const;
  std::vector<std::string> parts() const;
  [[noreturn]] void refuse_damaged(std::string_view cause) const;
  const std::string& title() const { return title_; }

 private:
  friend class XmlPart;
  std::string title_;
  std::shared_ptr<zip> zip_;
};

struct Attributes {
  const char** pairs;  ///< Names and values in turn, up to a null.

  /// Empty if absent.
  std::string_view operator[](std::string_view name) const;
  /// `fallback` if absent or not a whole number.
  std::size_t number(std::string_view name, std::size_t fallback) const;
  bool flag(std::string_view name) const { return (*this)[name] == "1" || (*this)[name] == "true"; }
};

/// Callbacks for XML tags. Names lack their namespace prefix. `close` gets the text since a tag.
struct XmlEvents {
  std::function<void(std::string_view name, const Attributes& attributes)> open = {};
  std::function<void(std::string_view name, std::string_view text)> close = {};
};

/// Parses one part as it is unpacked, so that memory does not grow with its size.
class XmlPart {
 public:
  XmlPart(Archive archive, std::string part, XmlEvents events);
  XmlPart(const XmlPart&) = delete;
  XmlPart& operator=(const XmlPart&) = delete;

  /// Parses the next piece of the part, and calls the `XmlEvents`. False once the part has ended.
  bool advance();

 private:
  template <class Step>
  static void guarded(void* part, const Step& step);

  Archive archive_;
  std::string part_;
  XmlEvents events_;
  std::shared_ptr<zip_file> file_;
  std::shared_ptr<XML_ParserStruct> parser_;
  std::uint64_t bytes_left_ = 0;
  std::size_t bytes_since_tag_ = 0;
  std::size_t depth_ = 0;
  bool ended_ = false;
  std::string text_;
  std::exception_ptr failure_;
};

/// Parses a whole part, and calls `events` for each tag.
void read_xml(const Archive& archive, const std::string& part, const XmlEvents& events);

/// Gathers a cell's text from the XML elements of its formatted pieces, without phonetic guides.
class RichText {
 public:
  void open(std::string_view element) { phonetic_ = phonetic_ || element == "rPh"; }
  void close(std::string_view element, std::string_view text);
  /// Returns the text so far, and starts again.
  std::string take() { return std::exchange(text_, ""); }

 private:
  std::string text_;
  bool phonetic_ = false;
};

/// What the sheets of an .xlsx file share. Throws InputError.
struct Workbook {
  explicit Workbook(const std::filesystem::path& path);

  std::string title(const std::string& sheet) const {
    return sheet_title(archive.title(), sheet, hidden.contains(sheet));
  }
  CellStyle style(std::size_t index) const {
    return index < styles.size() ? styles[index] : CellStyle{};
  }

  Archive archive;
  std::map<std::string, std::string> sheet_parts;  ///< The XML part of each sheet, by name.
  std::set<std::string> hidden;
  std::vector<std::string> shared_texts;
  std::vector<CellStyle> styles;
  bool awaits_calculation = false;  ///< It asks to be recalculated, so a formula's 0 may be false.
  bool from_1904 = false;           ///< It counts its days from 1904 and not from 1900.
};

/// Throws InputError if a list in the workbook has grown past the limit.
void check_item_count(const Archive& archive, std::size_t count);

/// Opens a sheet, after one pass over it to find merged and hidden cells.
Source sheet_source(const std::shared_ptr<Workbook>& workbook, const std::string& sheet,
                    Problems& problems);

}  // namespace redoubt::io
