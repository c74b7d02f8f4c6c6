#pragma once

#include <boost/preprocessor/punctuation/remove_parens.hpp>
#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>
#include <cstddef>
#include <functional>
#include <optional>
#include <type_traits>
#include <vector>

// Reflection for plain structs. REDOUBT_FIELDS lists a struct's fields once, and the JSON
// documents, the result file, the digest of a run's inputs and the pickle all iterate over the
// list.

namespace redoubt::fields {

/// How a field is treated. Combine them with `|`.
enum Flag : unsigned {
  plain = 0,
  /// Give this to every new field of a released struct. Older result files may lack the field, and
  /// a digest includes it only where it differs from its default, so older digests stay valid.
  added = 1U << 0,

  /// The result file holds the field only if the file has the group /network.
  with_network = 1U << 1,
  /// The field is not stored with its struct, though layout.cpp may store it elsewhere.
  not_stored = 1U << 2,

  not_in_json = 1U << 3,
  /// JSON has the fields of this struct directly among those of its owner.
  flat_in_json = 1U << 4,

  // The field holds positions in one of the lists of `simulate::Results`. They are checked when a
  // result file is read, and JSON gives names in their place.
  site_index = 1U << 5,
  branch_index = 1U << 6,
  warehouse_index = 1U << 7,
  source_index = 1U << 8,
  any_index = site_index | branch_index | warehouse_index | source_index,
};

/// Describes one field: a data member, or a member function whose result is written but not read.
template <auto Member, unsigned Flags>
struct Field {
  const char* name;
  const char* json_key = name;
  const char* stored_name = name;  ///< In result files and digests.

  static constexpr unsigned flags = Flags;
  static constexpr bool is_computed = std::is_member_function_pointer_v<decltype(Member)>;
  /// Whether it has any of these flags.
  static constexpr bool has(unsigned wanted) { return (Flags & wanted) != 0; }
  static decltype(auto) of(auto& record) { return std::invoke(Member, record); }
};

/// A struct for which there is a REDOUBT_FIELDS.
template <class T>
concept Described = requires {
  visit_fields(std::type_identity<T>{}, std::identity{});
};

/// Calls `visit` with each `Field` of the struct, in the order in which they are listed.
template <Described Record>
constexpr void for_each(auto visit) {
  visit_fields(std::type_identity<Record>{}, visit);
}

// The other kinds of value that a field can hold, besides numbers, enums and text.
template <class T>
concept List = std::is_base_of_v<std::vector<typename T::value_type>, T>;
template <class T>
concept Optional = std::is_same_v<std::optional<typename T::value_type>, T>;

/// Converts to the type of any member. It is never evaluated.
struct AnyMember {
  template <class T>
  operator T() const;
};

/// The number of an aggregate's members and bases, which is the most initializers that it takes.
template <class Record, class... Members>
constexpr std::size_t member_count() {
  if constexpr (requires { Record{Members{}..., AnyMember{}}; }) {
    return member_count<Record, Members..., AnyMember>();
  } else {
    return sizeof...(Members);
  }
}

template <Described Record>
constexpr bool lists_every_member() {
  std::size_t listed = 0;
  for_each<Record>([&](auto field) { listed += field.is_computed ? 0 : 1; });
  return listed == member_count<Record>();
}

}  // namespace redoubt::fields

/// Lists the fields of `Type`, in the namespace of `Type`. It does not compile if a member is left
/// out. Each entry is `member`, `(member, flags)`, or `(member, flags, .json_key = "key")` and the
/// like. The names and their order are those of JSON and of result files, so add only at the end.
#define REDOUBT_FIELDS(Type, ...)                                                       \
  constexpr void visit_fields(std::type_identity<Type>, auto&& visit) {                 \
    using Record = Type;                                                                \
    using enum fields::Flag;                                                            \
    BOOST_PP_SEQ_FOR_EACH(REDOUBT_VISIT_ENTRY, , BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__)) \
  }                                                                                     \
  static_assert(fields::lists_every_member<Type>(), "list every member of " #Type " here")

// These turn one entry into a call of `visit`. The step in the middle splits the entry into
// arguments, and adds an empty one that stands for "no flags" after a bare member.
#define REDOUBT_VISIT_ENTRY(r, data, entry) REDOUBT_VISIT_EXPANDED(BOOST_PP_REMOVE_PARENS(entry))
#define REDOUBT_VISIT_EXPANDED(...) REDOUBT_VISIT_FIELD(__VA_ARGS__, )
#define REDOUBT_VISIT_FIELD(member, flags, ...) \
  visit(fields::Field<&Record::member, unsigned{flags}>{.name = #member, __VA_ARGS__});
