#pragma once

#include <optional>
#include <string>
#include <vector>

#include "simulate/store/hdf5.hpp"
#include "simulate/store/stored_values.hpp"

namespace redoubt::simulate {

template <class T>
concept ListOfValues = fields::List<T> && !fields::Described<typename T::value_type>;

/// What is needed to store a table whose rows hold lists.
struct TableLayout {
  /// A field that lists structs or indices is stored as one inner table for all rows. This names
  /// the inner table's column that gives the row to which each item belongs.
  std::string owner_column = {};
  /// The length of every row's list of numbers. Such a field becomes a two-dimensional dataset.
  std::size_t width = 0;
};

/// An HDF5 group that is being written or read. Each call does whichever of the two applies, so one
/// layout serves for both. Writing changes no argument. Structs are stored by their REDOUBT_FIELDS.
class Archive {
 public:
  Archive(hdf5::Group group, bool reading) : group_(std::move(group)), reading_(reading) {}
  bool reading() const { return reading_; }
  hdf5::Group& location() { return group_; }

  Archive group(const std::string& name) {
    return {reading_ ? group_.open_group(name) : group_.create_group(name), reading_};
  }

  /// Whether the archive is being read and has no group or dataset of this name.
  bool lacks(const std::string& name) const { return reading_ && !group_.has_member(name); }
  bool lacks_attribute(const std::string& name) const {
    return reading_ && !group_.has_attribute(name);
  }

  /// Whether the optional subgroup `name` is to be written or read. When reading, first creates
  /// `value` if the file has that subgroup.
  template <class T>
  bool present(const std::string& name, std::optional<T>& value) {
    if (reading_ && group_.has_member(name)) value.emplace();
    return value.has_value();
  }

  void require(bool sound, const std::string& name) const {
    if (!sound) throw hdf5::Failure(group_.path_of(name));
  }

  template <class T>
  Archive& attribute(const std::string& name, T& value) {
    if (reading_) {
      from_stored(group_.read_attribute<decltype(to_stored(value))>(name), value);
    } else {
      group_.write_attribute(name, to_stored(value));
    }
    return *this;
  }

  template <class T>
  Archive& dataset(const std::string& name, std::vector<T>& list, std::size_t width = 0) {
    if (reading_) {
      list = group_.read_dataset<T>(name);
    } else {
      group_.write_dataset(name, list, width);
    }
    return *this;
  }

  /// Writes or reads a whole struct: its `values`, and then its `subgroups`.
  template <class Record>
  Archive& record(Record& whole, const TableLayout& layout = {}) {
    return values(whole).subgroups(whole, layout);
  }

  /// Writes or reads a struct's scalar fields as attributes, and its lists of scalars as datasets.
  /// Fields with the flag `with_network` need a second call, with that flag as `Part`.
  template <fields::Flag Part = fields::plain, class Record>
  Archive& values(Record& whole) {
    for_each_stored<Record, Part>([&](auto field) {
      auto&& value = field.of(whole);
      using Value = std::remove_cvref_t<decltype(value)>;
      if constexpr (ListOfValues<Value>) {
        if (!field.has(fields::added) || !lacks(field.stored_name))
          dataset(field.stored_name, value);
      } else if constexpr (!fields::List<Value> && !fields::Described<Value>) {
        if (!field.has(fields::added) || !lacks_attribute(field.stored_name))
          attribute(field.stored_name, value);
      }
    });
    return *this;
  }

  /// Writes or reads a struct's inner structs as groups, and its lists of structs as tables.
  template <class Record>
  Archive& subgroups(Record& whole, const TableLayout& layout = {}) {
    for_each_stored<Record>([&](auto field) {
      if (field.has(fields::added) && lacks(field.stored_name)) return;
      using Value = ValueOf<decltype(field), Record>;
      if constexpr (fields::Described<Value>) {
        group(field.stored_name).record(field.of(whole), layout);
      } else if constexpr (fields::List<Value> && !ListOfValues<Value>) {
        table(field.stored_name, field.of(whole), layout);
      }
    });
    return *this;
  }

  /// Writes or reads `rows` as a group with one dataset for each field. Returns that group.
  template <class Row>
  Archive table(const std::string& name, std::vector<Row>& rows, const TableLayout& layout = {}) {
    Archive inner = group(name);
    std::size_t count = rows.size();
    inner.attribute("rows", count);
    if (reading_) {
      inner.require(count <= group_.file_bytes(), "rows");
      rows.resize(count);
    }
    inner.columns(pointers_to(rows), layout);
    return inner;
  }

  /// Adds to a table the columns of the fields that are `with_network`.
  template <class Row>
  void network_columns(std::vector<Row>& rows) {
    columns<fields::with_network>(pointers_to(rows), {});
  }

 private:
  template <class Field, class Record>
  using ValueOf = std::remove_cvref_t<decltype(Field::of(std::declval<Record&>()))>;

  template <class Record, fields::Flag Part = fields::plain>
  static void for_each_stored(auto visit) {
    fields::for_each<Record>([&](auto field) {
      if constexpr ((field.flags & (fields::with_network | fields::not_stored)) == Part)
        visit(field);
    });
  }

  template <class Row>
  static std::vector<Row*> pointers_to(std::vector<Row>& rows) {
    std::vector<Row*> pointers(rows.size());
    for (std::size_t k = 0; k < rows.size(); ++k) pointers[k] = &rows[k];
    return pointers;
  }

  /// Writes or reads a table's datasets, then its inner tables. Inner structs add their own
  /// columns.
  template <fields::Flag Part = fields::plain, class Row>
  void columns(const std::vector<Row*>& rows, const TableLayout& layout) {
    for_each_stored<Row, Part>([&](auto field) {
      if (field.has(fields::added) && lacks(field.stored_name)) return;
      using Value = ValueOf<decltype(field), Row>;
      if constexpr (fields::Described<Value>) {
        std::vector<Value*> parts(rows.size());
        for (std::size_t k = 0; k < rows.size(); ++k) parts[k] = &field.of(*rows[k]);
        columns(parts, layout);
      } else if constexpr (std::is_same_v<Value, std::vector<double>>) {
        matrix(field, rows, layout.width);
      } else if constexpr (!fields::List<Value>) {
        column(field.stored_name, rows,
               [](Row& row) -> decltype(auto) { return decltype(field)::of(row); });
      }
    });
    for_each_stored<Row, Part>([&](auto field) {
      if (field.has(fields::added) && lacks(field.stored_name)) return;
      using Value = ValueOf<decltype(field), Row>;
      if constexpr (fields::List<Value> && !std::is_same_v<Value, std::vector<double>>)
        group(field.stored_name).inner_table(field, rows, layout);
    });
  }

  /// Writes or reads the dataset of `cell(row)` for all rows. Computed values are not read back.
  template <class Row>
  void column(const std::string& name, const std::vector<Row*>& rows, auto cell) {
    std::vector<decltype(to_stored(cell(*rows[0])))> stored(rows.size());
    for (std::size_t k = 0; k < rows.size(); ++k) stored[k] = to_stored(cell(*rows[k]));
    dataset(name, stored).require(stored.size() == rows.size(), name);
    if constexpr (std::is_reference_v<decltype(cell(*rows[0]))>) {
      for (std::size_t k = 0; reading_ && k < rows.size(); ++k)
        from_stored(std::move(stored[k]), cell(*rows[k]));
    }
  }

  template <class Row>
  void matrix(auto field, const std::vector<Row*>& rows, std::size_t width) {
    std::vector<double> flat;
    for (Row* row : rows) flat.insert(flat.end(), field.of(*row).begin(), field.of(*row).end());
    dataset(field.stored_name, flat, width);
    require(flat.size() == rows.size() * width, field.stored_name);
    for (std::size_t k = 0; reading_ && k < rows.size(); ++k)
      field.of(*rows[k]).assign(flat.data() + k * width, flat.data() + (k + 1) * width);
  }

  /// Stores in this group the items of the list `field` of all the `rows`.
  template <class Row>
  void inner_table(auto field, const std::vector<Row*>& rows, const TableLayout& layout) {
    std::vector<std::uint64_t> owners;
    for (std::size_t k = 0; k < rows.size(); ++k)
      owners.insert(owners.end(), field.of(*rows[k]).size(), k);
    dataset(layout.owner_column, owners);
    for (std::size_t k = 0; reading_ && k < owners.size(); ++k) {
      require(owners[k] < rows.size() && (k == 0 || owners[k - 1] <= owners[k]),
              layout.owner_column);
      field.of(*rows[owners[k]]).emplace_back();
    }
    using Item = typename ValueOf<decltype(field), Row>::value_type;
    std::vector<Item*> items;
    for (Row* row : rows) {
      for (Item& item : field.of(*row)) items.push_back(&item);
    }
    if constexpr (fields::Described<Item>) {
      columns(items, layout);
    } else {
      static_assert(field.has(fields::site_index | fields::warehouse_index), "name the column");
      column(field.has(fields::site_index) ? "site" : "warehouse", items,
             [](Item& item) -> Item& { return item; });
    }
  }

  hdf5::Group group_;
  bool reading_;
};

}  // namespace redoubt::simulate
