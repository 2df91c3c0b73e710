//! Sets and maps. Their keys always have the rings of one another, so they are totally ordered.

use super::constants::Places;
use super::order::{Key, keyed, order};
use crate::algebra::{Budget, RingMonomial};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Nested, Value};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

pub type Set = Table<()>;
pub type Map = Table<Value>;

/// What a table holds at each key.
pub trait Content: Clone + 'static {
    /// Whether two keys that turn out to be equal can become one, with nothing lost.
    const MERGES: bool = false;
}

impl Content for () {
    const MERGES: bool = true;
}

impl Content for Value {}

#[derive(Clone)]
pub struct Table<V: Content> {
    entries: Nested<BTreeMap<Key, V>>,
    places: Places,
}

impl<V: Content> Default for Table<V> {
    fn default() -> Table<V> {
        Table { entries: Nested::default(), places: Places::None }
    }
}

fn keys_collide() -> Box<Problem> {
    Problem::runtime("two constant keys of this map are equal in the ring that they meet here")
        .hint("multiply each key by one(S) when the map is made, to place it in S")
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

    pub(super) fn places(&self) -> &Places {
        &self.places
    }

    /// Asks before the table is copied.
    pub fn reserve_copy(&self, budget: &Budget) -> Outcome<()> {
        Ok(budget.reserve(self.len() as u64, 2 * size_of::<(Key, V)>())?)
    }

    /// Lets the constants in the keys take the rings of other keys.
    pub(super) fn meet(&mut self, others: &Places) -> Outcome<()> {
        let changes = others.reduces(&self.places)?;
        self.places.merge(others)?;
        if changes {
            for (key, content) in std::mem::take(&mut *self.entries) {
                Budget::check_current()?;
                let placed = Key(self.places.place(&key.0)?);
                if keyed(self.entries.insert(placed, content))?.is_some() && !V::MERGES {
                    return Err(keys_collide());
                }
            }
        }
        Ok(())
    }

    /// Makes the table and the key ready to be compared.
    #[inline]
    pub fn admit(&mut self, key: Key) -> Outcome<Key> {
        let own = Places::of(&key.0)?;
        if own.is_none() {
            return Ok(key);
        }
        self.meet(&own)?;
        self.places.place_key(key, &own)
    }

    #[inline]
    pub fn entry(&mut self, key: Key) -> Outcome<Entry<'_, Key, V>> {
        let key = self.admit(key)?;
        keyed(self.entries.entry(key))
    }

    /// Says whether the key is new.
    pub fn insert(&mut self, key: Key, content: V) -> Outcome<bool> {
        let key = self.admit(key)?;
        keyed(self.entries.insert(key, content).is_none())
    }

    /// The entry whose key is `==` to this one.
    #[inline]
    pub fn get(&self, key: Key) -> Outcome<Option<(&Key, &V)>> {
        let own = Places::of(&key.0)?;
        let key = self.places.place_key(key, &own)?;
        if own.is_none() || !own.reduces(&self.places)? {
            return keyed(self.entries.get_key_value(&key));
        }
        // In the key's ring the table's constants are out of order, so each is tried.
        let mut found = None;
        for (candidate, content) in self.entries.iter() {
            Budget::check_current()?;
            if order(&own.place(&candidate.0)?, &key.0)?.is_eq() {
                if found.is_some() && !V::MERGES {
                    return Err(keys_collide());
                }
                found = Some((candidate, content));
            }
        }
        Ok(found)
    }

    /// The entry that `in` finds: the one with this key, or else with the opposite monomial.
    #[inline]
    pub fn find(&self, key: Key) -> Outcome<Option<(&Key, &V)>> {
        let Value::Monomial(u) = &key.0 else { return self.get(key) };
        if let Some(entry) = self.get(key.clone())? {
            return Ok(Some(entry));
        }
        if u.ring.is_some_and(|ring| !ring.is_exterior()) {
            return Ok(None);
        }
        self.get(Key(RingMonomial { sign: -u.sign, ..(**u).clone() }.into()))
    }

    /// `in`, which ignores the sign of a monomial and refuses its 0.
    pub fn has(&self, key: Key) -> Outcome<bool> {
        if let Value::Monomial(u) = &key.0
            && self.len() > 0
        {
            u.unsigned()?;
        }
        Ok(self.find(key)?.is_some())
    }
}

impl Set {
    pub fn add_all(&mut self, other: &Set, budget: &Budget) -> Outcome<()> {
        self.meet(&other.places)?;
        other.entries.keys().try_for_each(|key| {
            budget.check()?;
            self.insert(key.clone(), ()).map(drop)
        })
    }

    pub fn remove_all(&mut self, other: &Set, budget: &Budget) -> Outcome<()> {
        self.meet(&other.places)?;
        other.entries.keys().try_for_each(|key| {
            budget.check()?;
            let key = self.admit(key.clone())?;
            keyed(self.entries.remove(&key)).map(drop)
        })
    }

    /// The items that are `in` the other set.
    pub fn intersection(&self, other: &Set, budget: &Budget) -> Outcome<Set> {
        let (own, other) = (self.in_rings_of(other)?, other.in_rings_of(self)?);
        let mut common = Set::default();
        common.meet(&own.places)?;
        common.meet(&other.places)?;
        // The smaller set is walked, unless signs make the two sides differ.
        let has_signs = matches!(own.keys().next(), Some(Value::Monomial(_)));
        let walks_own = has_signs || own.len() <= other.len();
        let (walked, asked) = if walks_own { (&own, &other) } else { (&other, &own) };
        for key in walked.entries.keys() {
            budget.check()?;
            if let Some((found, ())) = asked.find(key.clone())? {
                common.insert(if walks_own { key } else { found }.clone(), ())?;
            }
        }
        Ok(common)
    }

    fn in_rings_of(&self, other: &Set) -> Outcome<Cow<'_, Set>> {
        let mut set = Cow::Borrowed(self);
        if other.places.reduces(&self.places)? {
            set.to_mut().meet(&other.places)?;
        }
        Ok(set)
    }
}
