//! The cases for SIMPL's three stages.

use super::Row;

#[rustfmt::skip]
pub const STAGE_1: &[Row] = &[
    ("the handout's sample", "a = 3\nwhile a < 60\n"),
    ("reserved words count as variables", "while n\nprint n\nendwhile\n"),
    ("each operator is \"other\"", "a = a + 1\na = a - 1\na = a * 2\na = a / 2\nb = a < 1\nb = a > 1\n"),
    ("a variable may have 31 letters", "abcdefghijklmnopqrstuvwxyzABCDE = 1\n"),
    ("a constant may have 9 digits", "a = 123456789\n"),
    ("every digit is a digit, 0 and 9 too", "a = 0\nb = 9\nc = 1090\n"),
    ("letters may be upper or lower case", "Az = aZ\nTOTAL = zA\n"),
    ("every character of a token decides its class", "12ab ab?c 1?2\n"),
    ("tabs separate tokens", "a\t=\t3\n"),
    ("several spaces separate tokens", "a   =    3\n"),
    ("a line may begin and end with whitespace", "   a = 3  \n\tprint a\t\n"),
    ("a blank line does not end the program", "a = 3\n\n  \nprint a\n"),
    ("the last line needs no newline", "a = 3\nb = 45"),
    ("a short line may follow a long one", "total = total + 12345\nendwhile\n"),
];

#[rustfmt::skip]
pub const STAGE_2: &[Row] = &[
    ("the handout's sample", "quack = 3\nmoo = quack\nmoo = woof\n"),
    ("a constant is assigned", "a = 42\n"),
    ("a variable can be assigned again", "a = 1\na = 2\nb = a\n"),
    ("assignment copies the value", "a = 1\nb = a\na = 2\nc = b\n"),
    ("a variable that holds 0 is defined", "a = 0\nb = a\n"),
    ("the run goes on after an undefined variable", "a = 5\na = nothing\nb = a\nc = 7\n"),
    ("a variable may have 31 letters", "abcdefghijklmnopqrstuvwxyzABCDE = 1\nabcdefghijklmnopqrstuvwxyzABCDF = 2\nc = abcdefghijklmnopqrstuvwxyzABCDE\n"),
    ("a constant may have 9 digits", "a = 987654321\nb = a\n"),
    ("a constant is decimal, with leading zeros too", "a = 010\nb = 009\n"),
    ("upper and lower case letters differ", "a = 1\nA = 2\nb = a\nZz = A\n"),
    ("one name may begin another", "sum = 1\nsu = 2\nsums = 3\na = sum\nb = su\nc = sums\n"),
    ("tabs and spaces separate tokens", "a\t=\t3\n   b   =  a  \n"),
    ("a blank line does not end the program", "a = 3\n\n  \nb = a\n"),
    ("the last line needs no newline", "a = 3\nb = 45"),
];

#[rustfmt::skip]
pub const WITHOUT_WHILE: &[Row] = &[
    ("print shows the name and the value", "a = 3\nprint a\n"),
    ("+ adds", "a = 2 + 3\nb = a + a\nprint a\nprint b\n"),
    ("- subtracts the right from the left", "a = 10 - 3\nb = a - 1\nprint a\nprint b\n"),
    ("* multiplies", "a = 6 * 7\nb = a * 0\nprint a\nprint b\n"),
    ("/ divides integers", "a = 12 / 4\nb = 7 / 2\nc = 2 / 7\nprint a\nprint b\nprint c\n"),
    ("< gives 1 or 0", "a = 1 < 2\nb = 2 < 2\nc = 10 < 9\nprint a\nprint b\nprint c\n"),
    ("> gives 1 or 0", "a = 1 > 2\nb = 2 > 2\nc = 10 > 9\nprint a\nprint b\nprint c\n"),
    ("results may be negative", "a = 3 - 10\nb = a * 2\nc = a * a\nd = a < 0\nprint a\nprint b\nprint c\nprint d\n"),
    ("a variable may hold 0 or -1", "a = 0\nb = 0 - 1\nc = a + b\nprint a\nprint b\nprint c\n"),
    ("a variable may stand on both sides", "a = 5\na = a + a\na = 30 - a\nprint a\n"),
    ("assignment copies the value", "a = 1\nb = a\na = 2\nprint a\nprint b\n"),
    ("a variable may have 31 letters", "abcdefghijklmnopqrstuvwxyzABCDE = 1\nabcdefghijklmnopqrstuvwxyzABCDF = 2\nprint abcdefghijklmnopqrstuvwxyzABCDE\n"),
    ("a constant may have 9 digits", "a = 999999999\nb = a + 123456789\nprint a\nprint b\n"),
    ("a constant is decimal, with leading zeros too", "a = 010\nb = 009\nprint a\nprint b\n"),
    ("upper and lower case letters differ", "a = 1\nA = 2\nZz = 3\nprint a\nprint A\nprint Zz\n"),
    ("one name may begin another", "sum = 1\nsu = 2\nsums = 3\nprint sum\nprint su\nprint sums\n"),
    ("a name may begin with a reserved word", "printer = 1\nwhilst = 2\nwhiled = 3\nendwhiles = 4\nprint printer\nprint whiled\nprint endwhiles\n"),
    ("tabs separate tokens", "a\t=\t3\t+\t4\nprint\ta\n"),
    ("a line may have extra whitespace anywhere", "   a   =  3  \n\t print   a \t\n"),
    ("a blank line does not end the program", "a = 3\n\n  \nprint a\n"),
    ("the last line needs no newline", "ab = 3\nprint ab"),
];

#[rustfmt::skip]
pub const WITH_WHILE: &[Row] = &[
    ("the handout's example, with its endwhile", include_str!("../../../../examples/squares.simpl")),
    ("a loop may run zero times", "i = 5\nwhile i < 3\nprint i\ni = i + 1\nendwhile\ndone = 1\nprint done\n"),
    ("the program goes on after a loop", "i = 0\nwhile i < 3\ni = i + 1\nendwhile\nprint i\n"),
    ("a second loop has its own endwhile", "i = 0\nwhile i < 2\ni = i + 1\nendwhile\nprint i\nj = 0\nwhile j < 3\nj = j + 1\nprint j\nendwhile\nprint i\n"),
    ("a skipped loop ends at the next endwhile", "i = 0\nwhile i > 0\ni = 0\nendwhile\nprint i\nwhile i < 2\ni = i + 1\nendwhile\nprint i\n"),
    ("any non-zero condition is true", "n = 3\nwhile n\nprint n\nn = n - 1\nendwhile\n"),
    ("a negative condition is true", "n = 0\nwhile n - 2\nprint n\nn = n + 1\nendwhile\n"),
    ("the first line may be a while", "while 0\na = 1\nprint a\nendwhile\nb = 2\nprint b\n"),
    ("a loop may be empty", "a = 1\nwhile a < 1\nendwhile\nprint a\n"),
    ("the condition is tested only at the top", "i = 0\nwhile i < 1\ni = 5\nprint i\nendwhile\n"),
    ("while and endwhile may be indented", "i = 0\n  while i < 2\n\ti = i + 1\n\tendwhile  \n while 0\n  endwhile\nprint i\n"),
    ("a last endwhile needs no newline", "i = 0\nwhile i < 2\nprint i\ni = i + 1\nendwhile"),
    ("a loop may turn 5,000 times", "i = 0\nsum = 0\nwhile i < 5000\ni = i + 1\nsum = sum + i\nendwhile\nprint sum\n"),
];

/// Each of these ends under any lenient reading, such as taking what is undefined as 0.
#[rustfmt::skip]
pub const INVALID: &[Row] = &[
    ("an empty program does not crash it", ""),
    ("an undefined variable does not crash it", "a = b + 1\nprint c\n"),
    ("division by zero does not crash it", "a = 0\nb = 1 / a\n"),
    ("an assignment with no value does not crash it", "a =\n"),
    ("a missing operand does not crash it", "a = 1 +\n"),
    ("a lone word does not crash it", "a\n"),
    ("a print with no variable does not crash it", "print\n"),
    ("an unknown operator does not crash it", "a = 1 ? 2\n"),
    ("a while with no endwhile does not crash it", "a = 1\nwhile 0\nprint a\n"),
];

/// Programs that overrun any array of a size that a student would choose.
pub fn oversized() -> [(&'static str, String); 5] {
    let name = |number: usize| {
        number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect::<String>()
    };
    [
        ("a very long name does not crash it", format!("{} = 1\n", "n".repeat(5000))),
        ("a very long constant does not crash it", format!("a = {}\n", "7".repeat(300))),
        ("very many tokens in a line do not crash it", format!("a = 1{}\n", " + 1".repeat(400))),
        ("very many lines do not crash it", "a = 1\n".repeat(3000)),
        (
            "very many variables do not crash it",
            (0..1500).map(|number| name(number) + " = 1\n").collect(),
        ),
    ]
}
