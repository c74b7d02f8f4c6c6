#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "common/index.hpp"
#include "simulate/store/hdf5.hpp"

// One description of a file's layout serves for both writing and reading it.

namespace redoubt::simulate {

/// How a value is stored: `put` gives the stored form and `get` takes it back.
template <class T>
struct Stored {
  static const T& put(const T& value) { return value; }
  static T get(T value) { return value; }
};
template <>
struct Stored<bool> {
  static std::int64_t put(bool value) { return value ? 1 : 0; }
  static bool get(std::int64_t value) { return value != 0; }
};
template <>
struct Stored<SiteId> {
  static std::uint64_t put(SiteId site) { return site.value(); }
  static SiteId get(std::uint64_t value) { return SiteId(value); }
};
template <>
struct Stored<std::optional<double>> {
  static double put(std::optional<double> value) { return value.value_or(std::nan("")); }
  static std::optional<double> get(double value) {
    return std::isnan(value) ? std::nullopt : std::optional(value);
  }
};
template <>
struct Stored<std::optional<std::size_t>> {
  static std::int64_t put(std::optional<std::size_t> value) {
    return value ? static_cast<std::int64_t>(*value) : -1;
  }
  static std::optional<std::size_t> get(std::int64_t value) {
    return value < 0 ? std::nullopt : std::optional<std::size_t>(value);
  }
};
template <class T>
using StoredType = std::decay_t<decltype(Stored<T>::put(std::declval<T>()))>;

template <class Row>
class ArchiveTable;

/// A group that values are written to or read from. Writing changes none of them.
class Archive {
 public:
  Archive(hdf5::Group group, bool reading) : group_(std::move(group)), reading_(reading) {}
  bool reading() const { return reading_; }
  hdf5::Group& location() { return group_; }

  Archive group(const std::string& name) {
    return {reading_ ? group_.open_group(name) : group_.create_group(name), reading_};
  }

  /// Whether it is being read, and has no such group or dataset.
  bool lacks(const std::string& name) const { return reading_ && !group_.has_member(name); }

  /// Whether `value` is there, and so whether a group of this name is to be visited.
  template <class T>
  bool present(const std::string& name, std::optional<T>& value) {
    if (reading_ && group_.has_member(name)) value.emplace();
    return value.has_value();
  }

  template <class T>
  Archive& attribute(const std::string& name, T& value) {
    if (reading_) {
      value = Stored<T>::get(group_.read_attribute<StoredType<T>>(name));
    } else {
      group_.write_attribute(name, Stored<T>::put(value));
    }
    return *this;
  }

  /// One that older files lack, which leaves `value` as it is.
  template <class T>
  Archive& added_attribute(const std::string& name, T& value) {
    return reading_ && !group_.has_attribute(name) ? *this : attribute(name, value);
  }

  template <class T>
  Archive& dataset(const std::string& name, std::vector<T>& values, std::size_t width = 0) {
    if (reading_) {
      values = group_.read_dataset<T>(name);
    } else {
      group_.write_dataset(name, values, width);
    }
    return *this;
  }

  /// A group with one dataset for each column.
  template <class Row>
  ArchiveTable<Row> table(const std::string& name, std::vector<Row>& rows) {
    Archive inner = group(name);
    std::size_t count = rows.size();
    inner.attribute("rows", count);
    if (reading_) {
      inner.require(count <= group_.file_bytes(), "rows");
      rows.resize(count);
    }
    std::vector<Row*> pointers(count);
    for (std::size_t k = 0; k < count; ++k) pointers[k] = &rows[k];
    return {std::move(inner), std::move(pointers)};
  }

  void require(bool sound, const std::string& name) const {
    if (!sound) throw hdf5::Failure(group_.path_of(name));
  }

 private:
  hdf5::Group group_;
  bool reading_;
};

template <class Row>
class ArchiveTable {
 public:
  ArchiveTable(Archive archive, std::vector<Row*> rows)
      : archive_(std::move(archive)), rows_(std::move(rows)) {}

  template <class T, class Owner>
  ArchiveTable& column(const std::string& name, T Owner::*member) {
    return cells<T>(name, [member](Row& row) -> T& { return row.*member; });
  }

  /// One that older files lack, whose rows then keep their defaults.
  template <class T, class Owner>
  ArchiveTable& added_column(const std::string& name, T Owner::*member) {
    return archive_.lacks(name) ? *this : column(name, member);
  }

  /// The one column of a table whose rows are plain values.
  ArchiveTable& values(const std::string& name) {
    return cells<Row>(name, [](Row& row) -> Row& { return row; });
  }

  /// A dataset with `width` numbers in each row.
  template <class Owner>
  ArchiveTable& matrix(const std::string& name, std::vector<double> Owner::*member,
                       std::size_t width) {
    std::vector<double> flat;
    for (Row* row : rows_) flat.insert(flat.end(), (row->*member).begin(), (row->*member).end());
    archive_.dataset(name, flat, width);
    archive_.require(flat.size() == rows_.size() * width, name);
    for (std::size_t k = 0; archive_.reading() && k < rows_.size(); ++k) {
      (rows_[k]->*member).assign(flat.data() + k * width, flat.data() + (k + 1) * width);
    }
    return *this;
  }

  /// The rows' lists as one inner table, whose column `key` gives the row that owns each item.
  template <class Item, class Owner>
  ArchiveTable<Item> nested(const std::string& name, std::vector<Item> Owner::*member,
                            const std::string& key) {
    std::vector<std::uint64_t> owners;
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      owners.insert(owners.end(), (rows_[k]->*member).size(), k);
    }
    Archive inner = archive_.group(name);
    inner.dataset(key, owners);
    for (std::size_t k = 0; inner.reading() && k < owners.size(); ++k) {
      inner.require(owners[k] < rows_.size() && (k == 0 || owners[k - 1] <= owners[k]), key);
      (rows_[owners[k]]->*member).emplace_back();
    }
    std::vector<Item*> items;
    for (Row* row : rows_) {
      for (Item& item : row->*member) items.push_back(&item);
    }
    return {std::move(inner), std::move(items)};
  }

 private:
  template <class T, class Cell>
  ArchiveTable& cells(const std::string& name, Cell cell) {
    std::vector<StoredType<T>> stored;
    stored.reserve(rows_.size());
    for (Row* row : rows_) stored.push_back(Stored<T>::put(cell(*row)));
    archive_.dataset(name, stored);
    archive_.require(stored.size() == rows_.size(), name);
    for (std::size_t k = 0; archive_.reading() && k < rows_.size(); ++k) {
      cell(*rows_[k]) = Stored<T>::get(std::move(stored[k]));
    }
    return *this;
  }

  Archive archive_;
  std::vector<Row*> rows_;
};

}  // namespace redoubt::simulate
