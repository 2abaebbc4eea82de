mod date_range;
mod money;
mod wire_forms;
