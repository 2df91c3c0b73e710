//! Sets and maps. No two of their keys meet (see `meeting`), so they are totally ordered.

use super::meeting::placed;
use super::order::{Key, Stumble, keyed};
use crate::algebra::{Budget, RingMonomial};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Nested, Value};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::{Mutex, PoisonError};

pub type Set = Table<()>;
pub type Map = Table<Value>;

/// What a table holds at each key.
pub trait Content: Clone + 'static {
    /// Takes in the content of a key that has turned out to be equal, now that it has a ring.
    fn merge(&mut self, other: Self) -> Outcome<()>;
}

impl Content for () {
    fn merge(&mut self, (): ()) -> Outcome<()> {
        Ok(())
    }
}

impl Content for Value {
    fn merge(&mut self, _: Value) -> Outcome<()> {
        Err(keys_collide())
    }
}

fn keys_collide() -> Box<Problem> {
    Problem::runtime("two constant keys of this map are equal in the ring that they meet here")
        .hint("multiply each key by one(S) when the map is made, to place it in S")
}

/// The key of a table that a key of its placed copy has come from.
#[derive(Clone)]
struct Origin {
    key: Key,
    is_ambiguous: bool,
}

impl Content for Origin {
    fn merge(&mut self, _: Origin) -> Outcome<()> {
        self.is_ambiguous = true;
        Ok(())
    }
}

pub struct Table<V: Content> {
    entries: Nested<BTreeMap<Key, V>>,
    /// A copy in which the constants have the ring that they were last looked up from.
    placed_copy: Mutex<Option<Box<Table<Origin>>>>,
}

impl<V: Content> From<BTreeMap<Key, V>> for Table<V> {
    fn from(entries: BTreeMap<Key, V>) -> Table<V> {
        Table { entries: Nested(entries), placed_copy: Mutex::default() }
    }
}

impl<V: Content> Default for Table<V> {
    fn default() -> Table<V> {
        BTreeMap::new().into()
    }
}

impl<V: Content> Clone for Table<V> {
    fn clone(&self) -> Table<V> {
        self.entries.0.clone().into()
    }
}

impl<V: Content> Table<V> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Value, &V)> {
        self.entries.iter().map(|(key, content)| (&key.0, content))
    }

    pub fn keys(&self) -> impl Iterator<Item = &Value> {
        self.entries.keys().map(|key| &key.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.entries.values()
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.entries.values_mut()
    }

    pub fn into_entries(mut self) -> impl Iterator<Item = (Key, V)> {
        std::mem::take(&mut *self.entries).into_iter()
    }

    /// Asks before the table is copied.
    pub fn reserve_copy(&self, budget: &Budget) -> Outcome<()> {
        Ok(budget.reserve(self.len() as u64, 2 * size_of::<(Key, V)>())?)
    }

    /// The entry at which a search ends, and whether it ends there because the keys meet.
    #[inline]
    fn search(&self, key: &Key) -> Outcome<Option<(&Key, &V, bool)>> {
        let found = self.entries.get_key_value(key);
        let meets = match keyed(()) {
            Ok(()) => false,
            Err(Stumble::Meeting) => true,
            Err(Stumble::Problem(problem)) => return Err(problem),
        };
        Ok(found.map(|(own, content)| (own, content, meets)))
    }

    /// Places the constants, of the key or of the table, at which the two meet.
    fn admit(&mut self, mut key: Key) -> Outcome<Key> {
        let mut displaced = Vec::new();
        while let Some((own, _, true)) = self.search(&key)? {
            Budget::check_current()?;
            if let Some(better) = placed(&key, own)? {
                key = better;
                continue;
            }
            let own = own.clone();
            let better = placed(&own, &key)?.ok_or_else(Value::wrong_type)?;
            let content = keyed(self.entries.remove(&own))?.ok_or_else(Value::wrong_type)?;
            displaced.push((better, content));
        }
        if displaced.is_empty() {
            return Ok(key);
        }
        displaced.into_iter().try_for_each(|(own, content)| self.absorb(own, content))?;
        // With the displaced keys back, the key may meet them further on.
        crate::algebra::deeper(|| self.admit(key))
    }

    #[inline]
    pub fn entry(&mut self, mut key: Key) -> Outcome<Entry<'_, Key, V>> {
        *self.placed_copy.get_mut().unwrap_or_else(PoisonError::into_inner) = None;
        if !matches!(key.0, Value::Int(_) | Value::Str(_) | Value::Monomial(_) | Value::Ideal(_)) {
            key = self.admit(key)?;
        }
        Ok(keyed(self.entries.entry(key))?)
    }

    /// Adds the content to what the key may have already.
    pub fn absorb(&mut self, key: Key, content: V) -> Outcome<()> {
        match self.entry(key)? {
            Entry::Occupied(mut entry) => entry.get_mut().merge(content)?,
            Entry::Vacant(entry) => _ = entry.insert(content),
        }
        Ok(())
    }

    pub(super) fn with_key_replaced(&self, index: usize, key: Key) -> Outcome<Table<V>> {
        let (old, content) = self.entries.iter().nth(index).ok_or_else(Value::wrong_type)?;
        let mut table = self.clone();
        keyed(table.entries.remove(old))?;
        table.absorb(key, content.clone())?;
        Ok(table)
    }

    /// The key of the table that is equal to this one in their common ring.
    #[cold]
    fn origin(&self, key: &Key) -> Outcome<Option<Origin>> {
        let look_in = |copy: &mut Table<Origin>| -> Outcome<Option<Origin>> {
            let key = copy.admit(key.clone())?;
            Ok(keyed(copy.entries.get(&key))?.cloned())
        };
        let mut slot = self.placed_copy.lock().unwrap_or_else(PoisonError::into_inner);
        // A copy fails where it was made for another ring.
        if let Some(mut copy) = slot.take()
            && let Ok(origin) = look_in(&mut copy)
        {
            *slot = Some(copy);
            return Ok(origin);
        }
        let unplaced = |own: &Key| (own.clone(), Origin { key: own.clone(), is_ambiguous: false });
        let mut copy = Box::new(Table::from_sorted(self.entries.keys().map(unplaced))?);
        let origin = look_in(&mut copy)?;
        *slot = Some(copy);
        Ok(origin)
    }

    /// From the keys of a table, in their order.
    pub(super) fn from_sorted(entries: impl Iterator<Item = (Key, V)>) -> Outcome<Table<V>> {
        // The standard `collect` sorts, and may panic if a stop makes the order fail midway.
        let mut table = BTreeMap::new();
        for (key, content) in entries {
            Budget::check_current()?;
            keyed(table.insert(key, content))?;
        }
        Ok(table.into())
    }

    /// What is at the key that is `==` to this one, and whether several keys are.
    #[inline]
    fn find(&self, mut key: Key) -> Outcome<Option<(&V, bool)>> {
        loop {
            let Some((own, content, meets)) = self.search(&key)? else { return Ok(None) };
            if !meets {
                return Ok(Some((content, false)));
            }
            let Some(better) = placed(&key, own)? else { break };
            key = better;
        }
        let Some(origin) = self.origin(&key)? else { return Ok(None) };
        Ok(keyed(self.entries.get(&origin.key))?.map(|content| (content, origin.is_ambiguous)))
    }

    /// `in`, which ignores the sign of a monomial.
    pub fn has(&self, key: Key) -> Outcome<bool> {
        if let Value::Monomial(u) = &key.0
            && u.ring.is_none_or(|ring| ring.is_exterior())
            && self.find(Key(RingMonomial { sign: -u.sign, ..(**u).clone() }.into()))?.is_some()
        {
            return Ok(true);
        }
        Ok(self.find(key)?.is_some())
    }
}

impl Map {
    #[inline]
    pub fn get(&self, key: Key) -> Outcome<Option<&Value>> {
        match self.find(key)? {
            Some((_, true)) => Err(keys_collide()),
            found => Ok(found.map(|(value, _)| value)),
        }
    }

    pub(super) fn keys_and_values(&self) -> impl Iterator<Item = &Value> {
        self.iter().flat_map(|(key, value)| [key, value])
    }
}

impl Set {
    /// `has`, but the 0 of an exterior algebra is refused.
    pub fn has_item(&self, key: Key) -> Outcome<bool> {
        if let Value::Monomial(u) = &key.0
            && self.len() > 0
        {
            u.unsigned()?;
        }
        self.has(key)
    }

    pub fn add_all(&mut self, other: &Set, budget: &Budget) -> Outcome<()> {
        other.entries.keys().try_for_each(|key| {
            budget.check()?;
            self.absorb(key.clone(), ())
        })
    }

    pub fn remove_all(&mut self, other: &Set, budget: &Budget) -> Outcome<()> {
        for key in other.entries.keys() {
            budget.check()?;
            if let Entry::Occupied(entry) = self.entry(key.clone())? {
                entry.remove();
            }
        }
        Ok(())
    }

    /// The items that are `in` the other set.
    pub fn intersection(&self, other: &Set, budget: &Budget) -> Outcome<Set> {
        // Only signs make it matter which of the two is walked.
        if other.len() < self.len() / 16 && !matches!(self.keys().next(), Some(Value::Monomial(_)))
        {
            return other.intersection(self, budget);
        }
        let mut common = Set::default();
        for key in self.entries.keys() {
            budget.check()?;
            if other.has(key.clone())? {
                common.absorb(other.as_met(key.clone())?, ())?;
            }
        }
        Ok(common)
    }

    /// The key with the rings that it meets in this set.
    pub(super) fn as_met(&self, mut key: Key) -> Outcome<Key> {
        while let Some((own, (), true)) = self.search(&key)?
            && let Some(better) = placed(&key, own)?
        {
            key = better;
        }
        Ok(key)
    }
}
