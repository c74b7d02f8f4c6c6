#include "simulate/store/hdf5.hpp"

#include <hdf5.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

#include "common/io/names.hpp"
#include "simulate/store/fletcher.hpp"

namespace redoubt::simulate::hdf5 {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>);

void require(bool success, const std::string& what) {
  if (!success) throw Failure(what);
}

void start_library() {
  // After a failed close the library's own clean-up crashes at exit.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

/// The properties for opening a file. Locking is off, since files appear whole by renaming, and
/// locks cause trouble on network drives.
Handle file_access(bool writing) {
  Handle list(H5Pcreate(H5P_FILE_ACCESS), "properties");
  H5Pset_file_locking(list.id(), false, true);
  // The format of 1.10 is the first with checksums on all of a file's structure.
  if (writing) H5Pset_libver_bounds(list.id(), H5F_LIBVER_V110, H5F_LIBVER_V110);
  // A process's opens of one file through one driver must agree on locking, and h5py may have the
  // file open through the default driver.
  if (!writing) H5Pset_fapl_stdio(list.id());
  return list;
}

/// Creation properties of the class `kind` without timestamps, so equal results make equal files.
Handle creation_without_times(hid_t kind) {
  Handle list(H5Pcreate(kind), "properties");
  H5Pset_obj_track_times(list.id(), false);
  return list;
}

template <class T>
Handle type_of() {
  if constexpr (std::is_same_v<T, std::string>) {
    Handle type(H5Tcopy(H5T_C_S1), "text type");
    H5Tset_size(type.id(), H5T_VARIABLE);
    H5Tset_cset(type.id(), H5T_CSET_UTF8);
    return type;
  } else if constexpr (std::is_same_v<T, double>) {
    return {H5Tcopy(H5T_NATIVE_DOUBLE), "number type"};
  } else {
    return {H5Tcopy(std::is_signed_v<T> ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64), "number type"};
  }
}

/// Calls `write` with the values as the library wants them in memory.
template <class T, class Write>
herr_t write_values(std::span<const T> values, Write write) {
  if constexpr (std::is_same_v<T, std::string>) {
    std::vector<const char*> texts;
    for (const std::string& value : values) texts.push_back(value.c_str());
    return write(texts.data());
  } else {
    return write(values.data());
  }
}

template <class T, class Read>
std::vector<T> read_values(std::size_t count, const std::string& what, Read read) {
  std::vector<T> values(count);
  if (count == 0) return values;
  if constexpr (std::is_same_v<T, std::string>) {
    std::vector<char*> texts(count);
    require(read(texts.data()) >= 0, what);
    for (std::size_t k = 0; k < count; ++k) {
      if (texts[k] != nullptr) values[k] = texts[k];
      H5free_memory(texts[k]);
    }
  } else {
    require(read(values.data()) >= 0, what);
  }
  return values;
}

Handle create_dataset(hid_t group, const std::string& name, hid_t type, hsize_t rows, hsize_t width,
                      hsize_t chunk_rows) {
  const std::array<hsize_t, 2> shape{rows, width};
  const Handle space(H5Screate_simple(width > 0 ? 2 : 1, shape.data(), nullptr), name);
  const Handle list = creation_without_times(H5P_DATASET_CREATE);
  if (rows > 0 && H5Tis_variable_str(type) == 0) {
    const std::array<hsize_t, 2> chunk{std::min(rows, chunk_rows), width};
    require(H5Pset_chunk(list.id(), width > 0 ? 2 : 1, chunk.data()) >= 0 &&
                H5Pset_fletcher32(list.id()) >= 0,
            name);
  }
  return {H5Dcreate2(group, name.c_str(), type, space.id(), H5P_DEFAULT, list.id(), H5P_DEFAULT),
          name};
}

/// How the link depends on another file, in words; null if it does not.
const char* external_dependency(hid_t file, const char* name, const H5L_info_t& link) {
  if (link.type == H5L_TYPE_SOFT) return nullptr;
  if (link.type != H5L_TYPE_HARD) return "an external link";
  const Handle object(H5Oopen(file, name, H5P_DEFAULT), name);
  if (H5Iget_type(object.id()) != H5I_DATASET) return nullptr;
  const Handle list(H5Dget_create_plist(object.id()), name);
  if (H5Pget_layout(list.id()) == H5D_VIRTUAL) return "a virtual dataset";
  if (H5Pget_external_count(list.id()) != 0) return "kept in external storage";
  for (int k = 0; k < H5Pget_nfilters(list.id()); ++k) {
    if (H5Pget_filter2(list.id(), k, nullptr, nullptr, nullptr, 0, nullptr, nullptr) >=
        H5Z_FILTER_RESERVED)
      return "packed by a filter that would have to be loaded";
  }
  return nullptr;
}

void require_self_contained(hid_t file) {
  using Links = std::vector<std::pair<std::string, H5L_info_t>>;
  Links links;
  const auto list = [](hid_t, const char* name, const H5L_info_t* link, void* found) noexcept {
    static_cast<Links*>(found)->emplace_back(name, *link);
    return 0;
  };
  require(H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, list, &links) >= 0, "its structure");
  for (const auto& [name, link] : links) {
    if (const char* how = external_dependency(file, name.c_str(), link))
      throw Outside(in_quotes('/' + name) + " is " + how);
  }
}

struct Selection {
  Handle memory;
  Handle file;
};

/// The HDF5 dataspaces, in memory and in the file, that select `count` rows from `row` on.
Selection select_rows(hid_t dataset, hsize_t row, hsize_t count) {
  Handle in_file(H5Dget_space(dataset), "/trials");
  require(
      H5Sget_simple_extent_ndims(in_file.id()) == 1 &&
          H5Sselect_hyperslab(in_file.id(), H5S_SELECT_SET, &row, nullptr, &count, nullptr) >= 0,
      "/trials");
  return {Handle(H5Screate_simple(1, &count, nullptr), "/trials"), std::move(in_file)};
}

}  // namespace

Handle::Handle(std::int64_t id, const std::string& what) : id_(id) { require(id >= 0, what); }

Handle::~Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

void Handle::close() { require(H5Idec_ref(std::exchange(id_, -1)) >= 0, "closing"); }

void Column::write(std::uint64_t row, std::span<const double> values) {
  const std::size_t rows = chunk_.size() - 1;
  for (std::size_t done = 0; done < values.size(); done += rows) {
    const auto part = values.subspan(done, std::min(rows, values.size() - done));
    std::fill(std::ranges::copy(part, chunk_.begin()).out, chunk_.end(), 0);
    const std::uint32_t sum = fletcher32({chunk_.data(), rows});
    std::memcpy(&chunk_.back(), &sum, sizeof sum);
    const hsize_t offset = row + done;
    require(H5Dwrite_chunk(dataset_.id(), H5P_DEFAULT, 0, &offset,
                           rows * sizeof(double) + sizeof sum, chunk_.data()) >= 0,
            "/trials");
  }
}

void Column::read(std::uint64_t row, std::span<double> values) const {
  if (values.empty()) return;
  const Selection rows = select_rows(dataset_.id(), row, values.size());
  require(H5Dread(dataset_.id(), H5T_NATIVE_DOUBLE, rows.memory.id(), rows.file.id(), H5P_DEFAULT,
                  values.data()) >= 0,
          "/trials");
}

Group Group::create_file(const std::filesystem::path& path) {
  start_library();
  const Handle creation = creation_without_times(H5P_FILE_CREATE);
  const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation.id(), file_access(true).id());
  return {Handle(file, "creating"), "", 0};
}

Group Group::open_file(const std::filesystem::path& path) {
  start_library();
  Handle file(H5Fopen(path.c_str(), H5F_ACC_RDONLY, file_access(false).id()), "its structure");
  require_self_contained(file.id());
  hsize_t bytes = 0;
  require(H5Fget_filesize(file.id(), &bytes) >= 0, "its size");
  return {std::move(file), "", bytes};
}

bool Group::has_signature(const std::filesystem::path& path) {
  start_library();
  return H5Fis_hdf5(path.c_str()) > 0;
}

Group Group::create_group(const std::string& name) {
  const Handle list = creation_without_times(H5P_GROUP_CREATE);
  const hid_t group = H5Gcreate2(handle_.id(), name.c_str(), H5P_DEFAULT, list.id(), H5P_DEFAULT);
  return {Handle(group, path_of(name)), path_of(name), 0};
}

Group Group::open_group(const std::string& name) const {
  const hid_t group = H5Gopen2(handle_.id(), name.c_str(), H5P_DEFAULT);
  return {Handle(group, path_of(name)), path_of(name), file_bytes_};
}

bool Group::has_attribute(const std::string& name) const {
  return H5Aexists(handle_.id(), name.c_str()) > 0;
}

bool Group::has_member(const std::string& name) const {
  return H5Lexists(handle_.id(), name.c_str(), H5P_DEFAULT) > 0;
}

template <class T>
void Group::write_attribute(const std::string& name, const T& value) {
  const Handle type = type_of<T>();
  const Handle space(H5Screate(H5S_SCALAR), name);
  Handle attribute(
      H5Acreate2(handle_.id(), name.c_str(), type.id(), space.id(), H5P_DEFAULT, H5P_DEFAULT),
      name);
  const auto write = [&](const void* data) { return H5Awrite(attribute.id(), type.id(), data); };
  require(write_values(std::span(&value, 1), write) >= 0, name);
  attribute.close();
}

template <class T>
T Group::read_attribute(const std::string& name) const {
  const std::string what = "the attribute " + path_of(name);
  const Handle attribute(H5Aopen(handle_.id(), name.c_str(), H5P_DEFAULT), what);
  const Handle space(H5Aget_space(attribute.id()), what);
  require(H5Sget_simple_extent_npoints(space.id()) == 1, what);
  const auto read = [&](void* data) { return H5Aread(attribute.id(), type_of<T>().id(), data); };
  return read_values<T>(1, what, read)[0];
}

template <class T>
void Group::write_dataset(const std::string& name, const std::vector<T>& values,
                          std::size_t width) {
  const Handle type = type_of<T>();
  const std::size_t rows = width > 0 ? values.size() / width : values.size();
  Handle dataset = create_dataset(handle_.id(), name, type.id(), rows, width, 1 << 20);
  const auto write = [&](const void* data) {
    return H5Dwrite(dataset.id(), type.id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, data);
  };
  require(values.empty() || write_values(std::span(values), write) >= 0, name);
  dataset.close();
}

template <class T>
std::vector<T> Group::read_dataset(const std::string& name) const {
  const std::string what = path_of(name);
  const Handle dataset(H5Dopen2(handle_.id(), name.c_str(), H5P_DEFAULT), what);
  const Handle space(H5Dget_space(dataset.id()), what);
  const auto count = static_cast<std::uint64_t>(H5Sget_simple_extent_npoints(space.id()));
  require(count <= file_bytes_, what);
  return read_values<T>(count, what, [&](void* data) {
    return H5Dread(dataset.id(), type_of<T>().id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, data);
  });
}

Column Group::create_column(const std::string& name, std::uint64_t rows, std::uint64_t chunk_rows) {
  return Column(create_dataset(handle_.id(), name, H5T_IEEE_F64LE, rows, 0, chunk_rows),
                chunk_rows);
}

std::uint64_t Group::bytes_so_far() const {
  haddr_t end = 0;
  require(H5Fget_eoa(handle_.id(), &end) >= 0, "its size");
  return end;
}

Column Group::open_column(const std::string& name) const {
  return Column(Handle(H5Dopen2(handle_.id(), name.c_str(), H5P_DEFAULT), path_of(name)));
}

#define REDOUBT_HDF5_VALUE(T)                                                            \
  template void Group::write_attribute(const std::string&, const T&);                    \
  template T Group::read_attribute(const std::string&) const;                            \
  template void Group::write_dataset(const std::string&, const std::vector<T>&, size_t); \
  template std::vector<T> Group::read_dataset(const std::string&) const;
REDOUBT_HDF5_VALUE(double)
REDOUBT_HDF5_VALUE(std::int64_t)
REDOUBT_HDF5_VALUE(std::uint64_t)
REDOUBT_HDF5_VALUE(std::string)

}  // namespace redoubt::simulate::hdf5
