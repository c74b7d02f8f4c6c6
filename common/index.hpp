#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace redoubt {

/// A position in one kind of list. Indices of different kinds do not convert to each other.
template <class Tag>
class Index {
 public:
  constexpr Index() = default;
  constexpr explicit Index(std::size_t value) : value_(static_cast<std::uint32_t>(value)) {}
  constexpr std::size_t value() const { return value_; }
  friend constexpr auto operator<=>(const Index&, const Index&) = default;

 private:
  std::uint32_t value_ = 0;
};

using SiteId = Index<struct SiteTag>;
/// A position in one site's own list of sizes.
using SizeId = Index<struct SizeTag>;
using BranchId = Index<struct BranchTag>;
using ProductId = Index<struct ProductTag>;
/// One product at one branch.
using DemandId = Index<struct DemandTag>;
using SourceId = Index<struct SourceTag>;

/// The indices 0 to count - 1, for range-based loops.
template <class Id>
class IndexRange {
 public:
  struct Iterator {
    std::size_t position;
    Id operator*() const { return Id(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };
  explicit IndexRange(std::size_t count) : count_(count) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

/// A vector that only its own kind of index can subscript.
template <class Id, class T>
class IndexedVector : public std::vector<T> {
 public:
  using std::vector<T>::vector;
  decltype(auto) operator[](Id id) { return std::vector<T>::operator[](id.value()); }
  decltype(auto) operator[](Id id) const { return std::vector<T>::operator[](id.value()); }
  IndexRange<Id> ids() const { return IndexRange<Id>(this->size()); }
};

}  // namespace redoubt
