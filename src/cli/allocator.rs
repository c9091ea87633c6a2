//! The command's allocator: glibc's, behind a list of small free blocks for each thread.
//!
//! A large table makes millions of short strings and lists, on all threads. glibc keeps only seven free blocks of a
//! size for a thread. Beyond those, and whenever a block grows, it takes a lock that the threads then fight over.
//! That was half the time of a schedule. mimalloc mends it too, but needs a C compiler and slows a short run.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

/// Small blocks come in sizes this far apart, and are aligned to it.
const STEP: usize = 16;
/// Their sizes are 8 bytes short of a step, which is what glibc adds to each.
const HEADER: usize = 8;
/// How many sizes there are, which reaches a kilobyte.
const CLASSES: usize = 65;
/// The most free blocks of one size that a thread keeps: more than a run of rows uses. The rest go back to glibc.
const KEPT: usize = 2048;

/// Free blocks of one size. Each starts with the address of the next.
#[derive(Clone, Copy)]
struct Free {
    first: *mut u8,
    count: usize,
}

thread_local! {
    // It has no destructor, so it can be used while its thread ends. What it holds is then lost, but the command's
    // threads last until it exits.
    static FREE: [Cell<Free>; CLASSES] = const { [const { Cell::new(Free { first: null_mut(), count: 0 }) }; CLASSES] };
}

/// The size of a small block, by its place among the [`CLASSES`].
#[derive(Clone, Copy, PartialEq)]
struct Class(usize);

impl Class {
    /// The least that holds `size` bytes. The first is never used, since it is smaller than its alignment.
    #[inline(always)]
    fn of(size: usize, align: usize) -> Option<Self> {
        let place = (size + HEADER - 1) / STEP;
        (place < CLASSES && align <= STEP).then_some(Self(place.max(1)))
    }

    #[inline(always)]
    fn layout(self) -> Layout {
        // SAFETY: the alignment is a power of two, and the size is about a kilobyte at most.
        unsafe { Layout::from_size_align_unchecked((self.0 + 1) * STEP - HEADER, STEP) }
    }
}

struct Caching;

#[global_allocator]
static ALLOCATOR: Caching = Caching;

// SAFETY: a small block is always one that `System` gave for the layout of its class, and is on one list at most.
// All others are passed on unchanged.
unsafe impl GlobalAlloc for Caching {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(class) = Class::of(layout.size(), layout.align()) else {
            // SAFETY: the caller upholds the contract.
            return unsafe { System.alloc(layout) };
        };
        FREE.with(|lists| {
            let Free { first, count } = lists[class.0].get();
            if count == 0 {
                // SAFETY: no class is empty.
                return unsafe { System.alloc(class.layout()) };
            }
            // SAFETY: `dealloc` has written an address at the start of each block of a list.
            lists[class.0].set(Free { first: unsafe { first.cast::<*mut u8>().read() }, count: count - 1 });
            first
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(class) = Class::of(layout.size(), layout.align()) else {
            // SAFETY: the caller upholds the contract.
            return unsafe { System.dealloc(block, layout) };
        };
        FREE.with(|lists| {
            let Free { first, count } = lists[class.0].get();
            if count == KEPT {
                // SAFETY: `System` gave it for this layout.
                return unsafe { System.dealloc(block, class.layout()) };
            }
            // SAFETY: the block is free, and large and aligned enough for an address.
            unsafe { block.cast::<*mut u8>().write(first) };
            lists[class.0].set(Free { first: block, count: count + 1 });
        });
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let whole = Class::of(layout.size(), layout.align()).map_or(layout, Class::layout);
        // SAFETY: the caller upholds the contract, and no class is empty.
        unsafe { System.alloc_zeroed(whole) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match [layout.size(), size].map(|size| Class::of(size, layout.align())) {
            // SAFETY: the caller upholds the contract.
            [None, None] => unsafe { System.realloc(block, layout, size) },
            [old, new] if old == new => block,
            // SAFETY: the caller vouches for the new layout. Both blocks hold the bytes that are copied.
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }
}

/// Sets glibc for a short run that builds much and frees little. It then asks the system for memory in few large
/// steps, and never sorts small free blocks.
pub fn tune() {
    for (option, value) in
        [(libc::M_MXFAST, 0), (libc::M_TOP_PAD, 32 << 20), (libc::M_MMAP_THRESHOLD, 4 << 20)]
    {
        // SAFETY: it only sets a number, and no other thread runs yet.
        unsafe { libc::mallopt(option, value) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_holds_its_size_and_wastes_less_than_glibc_would() {
        for size in 1..2000 {
            let room = Class::of(size, 8).map(|class| class.layout().size());
            assert!(
                room.map_or(size > 1024, |room| size <= room && (room < size + STEP || room == 24)),
                "{size}"
            );
        }
        assert!(Class::of(64, 32).is_none());
    }

    #[test]
    fn blocks_keep_their_bytes_as_they_grow_shrink_and_change_threads() {
        let grown = |number: usize| {
            let mut bytes = vec![0_u8; number % 7];
            (0..number % 1500).for_each(|_| bytes.push(number as u8));
            bytes.shrink_to_fit();
            bytes
        };
        for _ in 0..2 {
            let all =
                std::thread::spawn(move || (0..4 * KEPT).map(grown).collect::<Vec<_>>()).join().unwrap();
            for (number, bytes) in all.into_iter().enumerate() {
                assert_eq!(bytes, [vec![0; number % 7], vec![number as u8; number % 1500]].concat());
            }
        }
    }
}
