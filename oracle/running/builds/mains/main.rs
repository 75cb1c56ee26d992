// Calls a library function on each case of the input. The user's file includes it at its end.
// The answers go to the file that EGZ_RETURNED names, apart from whatever the function prints.
mod egz_main {
    use std::convert::TryFrom;
    use std::io::{Read, Write};

    pub trait Integer: TryFrom<i128> {
        const RANGE: (i128, u128);
        fn of(number: i128) -> Self {
            Self::try_from(number).ok().expect("a number does not fit its parameter")
        }
    }

    pub trait Answer {
        fn text(&self) -> String;
    }

    macro_rules! integers {
        ($($type:ty)*) => {$(
            impl Integer for $type {
                // The input is read as i128.
                const RANGE: (i128, u128) = (<$type>::MIN as i128, <$type>::MAX as u128 & u128::MAX >> 1);
            }
            impl Answer for $type {
                fn text(&self) -> String { self.to_string() }
            }
        )*};
    }
    integers!(i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

    impl Answer for bool {
        fn text(&self) -> String { (*self as u8).to_string() }
    }
    impl Answer for String {
        fn text(&self) -> String { self.replace('\n', " ") }
    }
    impl<Item: Answer> Answer for Vec<Item> {
        fn text(&self) -> String { self.iter().map(Item::text).collect::<Vec<_>>().join(" ") }
    }
    impl<Inner: Answer> Answer for Option<Inner> {
        fn text(&self) -> String { self.as_ref().map_or("None".to_string(), Inner::text) }
    }
    impl<Inner: Answer, Error> Answer for Result<Inner, Error> {
        fn text(&self) -> String { self.as_ref().map_or("None".to_string(), Inner::text) }
    }

    /// `Form` is inferred. It only keeps the implementations for the different signatures apart.
    pub trait Solver<Value, Form> {
        const TAKES_VALUES_ALONE: bool;
        fn answer(&self, n: i128, values: Vec<Value>, target: Option<i128>) -> String;
    }

    macro_rules! form {
        ($holder:literal $order:literal <$($number:ident)*> ($($parameter:ty),*),
         |$n:ident, $values:ident, $target:ident| $($argument:expr),*) => {
            impl<F, Value, Out: Answer, $($number: Integer),*>
                Solver<Value, ([(); $holder], [(); $order], Out, $($number),*)> for F
            where F: Fn($($parameter),*) -> Out {
                const TAKES_VALUES_ALONE: bool = $order == 0;
                fn answer(&self, $n: i128, mut $values: Vec<Value>, $target: Option<i128>) -> String {
                    self($($argument),*).text()
                }
            }
        };
    }

    macro_rules! forms {
        ($holder:literal $list:ty, |$v:ident| $pass:expr) => {
            form!($holder 0 <> ($list), |n, $v, t| $pass);
            form!($holder 1 <N> (N, $list), |n, $v, t| N::of(n), $pass);
            form!($holder 2 <N> ($list, N), |n, $v, t| $pass, N::of(t.unwrap_or(n)));
            form!($holder 3 <N T> (N, $list, T), |n, $v, t| N::of(n), $pass, T::of(t.unwrap_or(0)));
            form!($holder 4 <N T> ($list, N, T), |n, $v, t| $pass, N::of(n), T::of(t.unwrap_or(0)));
        };
    }
    forms!(0 Vec<Value>, |values| values);
    forms!(1 &[Value], |values| &values);
    forms!(2 &Vec<Value>, |values| &values);
    forms!(3 &mut [Value], |values| &mut values);
    forms!(4 &mut Vec<Value>, |values| &mut values);

    /// With any argument, it prints the range of the function's type of value instead.
    pub fn answer_each_case<Value: Integer, Form, F: Solver<Value, Form>>(
        function: F,
        has_count: bool,
        has_target: bool,
        value_count: fn(i128) -> i128,
    ) {
        if has_count && F::TAKES_VALUES_ALONE {
            eprintln!("with max-count, it must take n as well as the values");
            std::process::exit(1);
        }
        if std::env::args().len() > 1 {
            return println!("egz-range {} {}", Value::RANGE.0, Value::RANGE.1);
        }
        let mut input = String::new();
        std::io::stdin().read_to_string(&mut input).unwrap();
        let mut numbers = input.split_whitespace().map(|word| word.parse::<i128>().unwrap());
        let mut returned = std::fs::File::create(std::env::var_os("EGZ_RETURNED").unwrap()).unwrap();
        while let Some(n) = numbers.next().filter(|&n| n > 0) {
            let count = if has_count { numbers.next().unwrap() } else { value_count(n) };
            let target = if has_target { numbers.next() } else { None };
            let values = numbers.by_ref().take(count as usize).map(Value::of).collect();
            returned.write_all((function.answer(n, values, target) + "\n").as_bytes()).unwrap();
        }
    }
}
