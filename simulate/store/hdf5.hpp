#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

// The part of HDF5 that result files need. Values are double, int64_t, uint64_t or string.

namespace redoubt::simulate::hdf5 {

/// A call failed, or an object is not what it should be. The text names the object.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The file refers to other files. The text names the object and how.
class Outside : public Failure {
 public:
  using Failure::Failure;
};

/// Owns one HDF5 identifier.
class Handle {
 public:
  /// Throws Failure about `what` for an invalid identifier.
  Handle(std::int64_t id, const std::string& what);
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  ~Handle();

  std::int64_t id() const { return id_; }
  /// Closes now, and throws Failure on error. Writers must call it to learn of a full disk.
  void close();

 private:
  std::int64_t id_;
};

/// A long column of doubles that is read or written in pieces.
class Column {
 public:
  explicit Column(Handle dataset, std::uint64_t chunk_rows = 0)
      : dataset_(std::move(dataset)), chunk_(chunk_rows + 1) {}
  void write(std::uint64_t row, std::span<const double> values);
  void read(std::uint64_t row, std::span<double> values) const;
  void close() { dataset_.close(); }

 private:
  Handle dataset_;
  std::vector<double> chunk_;  // with room for its checksum
};

/// A group, or a file as its root group.
class Group {
 public:
  static Group create_file(const std::filesystem::path& path);
  /// Opens a file for reading. Throws Outside, before reading data, if it refers to other files.
  static Group open_file(const std::filesystem::path& path);
  static bool has_signature(const std::filesystem::path& path);

  Group create_group(const std::string& name);
  Group open_group(const std::string& name) const;
  bool has_member(const std::string& name) const;
  bool has_attribute(const std::string& name) const;

  template <class T>
  void write_attribute(const std::string& name, const T& value);
  template <class T>
  T read_attribute(const std::string& name) const;

  /// With a `width`, the dataset has two dimensions and `values` are its rows, one after another.
  template <class T>
  void write_dataset(const std::string& name, const std::vector<T>& values, std::size_t width = 0);
  template <class T>
  std::vector<T> read_dataset(const std::string& name) const;

  /// Creates a column that must be written in multiples of `chunk_rows`, except at its end.
  Column create_column(const std::string& name, std::uint64_t rows, std::uint64_t chunk_rows);
  Column open_column(const std::string& name) const;

  /// The size of the file being read. Any larger count of items in the file must be damage.
  std::uint64_t file_bytes() const { return file_bytes_; }
  /// The size that the file being written has reached.
  std::uint64_t bytes_so_far() const;
  std::string path_of(const std::string& name) const { return path_ + '/' + name; }
  void close() { handle_.close(); }

 private:
  Group(Handle handle, std::string path, std::uint64_t file_bytes)
      : handle_(std::move(handle)), path_(std::move(path)), file_bytes_(file_bytes) {}

  Handle handle_;
  std::string path_;
  std::uint64_t file_bytes_;
};

}  // namespace redoubt::simulate::hdf5
