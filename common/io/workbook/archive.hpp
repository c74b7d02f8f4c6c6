#pragma once

#include <cstdint>
#include <exception>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;
struct zip_file;
struct XML_ParserStruct;

// A workbook is a zip archive of XML parts. Everything here throws InputError.

namespace redoubt::io {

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

class Attributes {
 public:
  explicit Attributes(const char** pairs) : pairs_(pairs) {}
  /// Empty if absent.
  std::string_view operator[](std::string_view name) const;
  /// `fallback` if absent or not a whole number.
  std::size_t number(std::string_view name, std::size_t fallback) const;
  bool flag(std::string_view name) const { return (*this)[name] == "1" || (*this)[name] == "true"; }

 private:
  const char** pairs_;
};

/// Names come without their namespace prefix. `close` gets the text since the last tag.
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

  /// Sends the events of the next piece. False once the part has ended.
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

/// Sends all the events of one part.
void read_xml(const Archive& archive, const std::string& part, const XmlEvents& events);

}  // namespace redoubt::io
