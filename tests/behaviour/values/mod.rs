mod date_range;
#[cfg(feature = "long")]
mod exact_arithmetic;
mod money;
mod money_format;
mod period;
mod postgres_ranges;
mod unit_price;
mod wire_forms;
