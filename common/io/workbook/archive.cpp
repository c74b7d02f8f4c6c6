#include "common/io/workbook/workbook.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <zip.h>

#include <array>
#include <charconv>
#include <fstream>
#include <new>

#include "common/errors.hpp"
#include "common/io/limits.hpp"

namespace redoubt::io {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string why_not_a_workbook(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) return "cannot be opened";
  std::string start(4, '\0');
  file.read(start.data(), 4);
  if (start.starts_with("PK")) return "is a damaged or incomplete workbook";
  return "is neither a folder nor an .xlsx workbook";
}

}  // namespace

Archive::Archive(const std::filesystem::path& path) : title_(path.string()) {
  zip_t* opened = zip_open(path.c_str(), ZIP_RDONLY, nullptr);
  if (opened == nullptr) throw InputError(title_ + ": " + why_not_a_workbook(path));
  zip_.reset(opened, zip_discard);
  std::uint64_t room = limits::unpacked_workbook_bytes;
  for (zip_int64_t k = 0; k < zip_get_num_entries(opened, 0); ++k) {
    zip_stat_t entry;
    if (zip_stat_index(opened, k, 0, &entry) != 0) refuse_damaged(zip_strerror(opened));
    if (entry.size > room) {
      throw InputError(
          fmt::format("{}: unpacks to more than the limit of {} MiB; save its tables as CSV",
                      title_, limits::unpacked_workbook_bytes >> 20));
    }
    room -= entry.size;
  }
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> Archive::parts() const {
  std::vector<std::string> names;
  for (zip_int64_t k = 0; k < zip_get_num_entries(zip_.get(), 0); ++k) {
    if (const char* name = zip_get_name(zip_.get(), k, 0)) names.emplace_back(name);
  }
  return names;
}

void Archive::refuse_damaged(std::string_view cause) const {
  throw InputError(fmt::format("{}: is a damaged workbook: {}", title_, cause));
}

std::string_view Attributes::operator[](std::string_view name) const {
  for (const char** pair = pairs; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == name) return pair[1];
  }
  return "";
}

std::size_t Attributes::number(std::string_view name, std::size_t fallback) const {
  const std::string_view text = (*this)[name];
  std::from_chars(text.data(), text.data() + text.size(), fallback);
  return fallback;
}

/// Runs `step` on `part`, and keeps any exception for `advance`, as it must not cross C code.
template <class Step>
void XmlPart::guarded(void* part, const Step& step) {
  XmlPart& self = *static_cast<XmlPart*>(part);
  if (self.failure_) return;
  try {
    step(self);
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }
}

XmlPart::XmlPart(Archive archive, std::string part, XmlEvents events)
    : archive_(std::move(archive)), part_(std::move(part)), events_(std::move(events)) {
  zip_t* zip = archive_.zip_.get();
  zip_stat_t entry;
  zip_file_t* file = zip_stat(zip, part_.c_str(), ZIP_FL_NOCASE, &entry) == 0
                         ? zip_fopen_index(zip, entry.index, 0)
                         : nullptr;
  if (file == nullptr) archive_.refuse_damaged(fmt::format("{}: {}", part_, zip_strerror(zip)));
  file_.reset(file, zip_fclose);
  bytes_left_ = entry.size;

  XML_Parser parser = XML_ParserCreate(nullptr);
  if (parser == nullptr) throw std::bad_alloc();
  parser_.reset(parser, XML_ParserFree);
  XML_SetUserData(parser, this);
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** pairs) {
    guarded(data, [&](XmlPart& self) {
      constexpr std::size_t deepest = 200;
      if (++self.depth_ > deepest)
        self.archive_.refuse_damaged(self.part_ + " is nested too deeply");
      self.text_.clear();
      self.bytes_since_tag_ = 0;
      if (self.events_.open) self.events_.open(local_name(name), {pairs});
    });
  });
  XML_SetEndElementHandler(parser, [](void* data, const char* name) {
    guarded(data, [&](XmlPart& self) {
      --self.depth_;
      if (self.events_.close) self.events_.close(local_name(name), self.text_);
      self.text_.clear();
    });
  });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int length) {
    guarded(data, [&](XmlPart& self) { self.text_.append(text, length); });
  });
  // No workbook declares entities, and they can expand without bound.
  XML_SetStartDoctypeDeclHandler(
      parser, [](void* data, const char*, const char*, const char*, int) {
        guarded(data,
                [](XmlPart& self) { self.archive_.refuse_damaged(self.part_ + " has a DOCTYPE"); });
      });
}

bool XmlPart::advance() {
  if (ended_) return false;
  std::array<char, 1U << 14> piece;
  const zip_int64_t length = zip_fread(file_.get(), piece.data(), piece.size());
  if (length < 0)
    archive_.refuse_damaged(fmt::format("{}: {}", part_, zip_file_strerror(file_.get())));
  const auto size = static_cast<std::size_t>(length);
  if (size > bytes_left_) archive_.refuse_damaged(part_ + " is larger than the archive states");
  bytes_left_ -= size;
  bytes_since_tag_ += size;
  if (bytes_since_tag_ > limits::row_bytes)
    archive_.refuse_damaged(part_ + " holds an endless text");
  ended_ = size == 0;
  const auto status =
      XML_Parse(parser_.get(), piece.data(), static_cast<int>(size), ended_ ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) {
    archive_.refuse_damaged(
        fmt::format("{}: {}", part_, XML_ErrorString(XML_GetErrorCode(parser_.get()))));
  }
  return true;
}

void read_xml(const Archive& archive, const std::string& part, const XmlEvents& events) {
  for (XmlPart xml(archive, part, events); xml.advance();) {
  }
}

}  // namespace redoubt::io
