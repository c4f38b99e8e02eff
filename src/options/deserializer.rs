//! Lets serde read a [`Value`].
//!
//! It is lenient where a source cannot be exact: text may spell a number or a boolean, and one
//! value stands for a list of one, and `false` for an empty list.

use std::fmt::Display;

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, Deserializer, IntoDeserializer, Visitor};

use super::{Mismatch, Value};

impl de::Error for Mismatch {
    fn custom<T: Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

impl<'de> IntoDeserializer<'de, Mismatch> for &'de Value {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for &'de Value {
    type Error = Mismatch;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let mismatch = Mismatch::new(&visitor as &dyn de::Expected, self);
        match self {
            Value::Nil => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Number(value) if *value == *value as u32 as f64 => {
                visitor.visit_u64(*value as u64)
            }
            Value::Number(value) => visitor.visit_f64(*value),
            Value::Text(text) => visitor.visit_str(text),
            Value::Bytes(bytes) => visitor.visit_bytes(bytes),
            Value::List(_) | Value::Table(_) | Value::Function(_) => Err(mismatch.clone()),
        }
        .map_err(|_: Mismatch| mismatch)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        match self {
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Text(text) if text == "true" || text == "false" => {
                visitor.visit_bool(text == "true")
            }
            _ => Err(Mismatch::new("true or false", self)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        match self {
            Value::Nil => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let values = match self {
            Value::List(values) => values,
            Value::Table(entries) if entries.is_empty() => &[][..],
            Value::Bool(false) => &[],
            _ => std::slice::from_ref(self),
        };
        SeqDeserializer::new(values.iter()).deserialize_any(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let Value::Table(entries) = self else { return Err(Mismatch::new("a table", self)) };
        visitor.visit_map(MapDeserializer::new(entries.iter().map(|(key, value)| (&**key, value))))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct tuple tuple_struct struct enum identifier ignored_any
    }
}
