//! The cases for TL.

use super::Row;

#[rustfmt::skip]
pub const STRAIGHT: &[Row] = &[
    ("numbers are floats: 5 prints as 5.0", "let x = 5\nprint x\nprint 7\n"),
    ("a number may have a fraction", "let x = 2.5\nprint x\nprint 0.125\n"),
    ("+ adds and * multiplies", "let a = 2 + 3\nlet b = a * 4\nprint a\nprint b\n"),
    ("- subtracts, and results may be negative", "let a = 10 - 3\nlet b = 3 - 10\nprint a\nprint b\n"),
    ("/ keeps the fraction", "let a = 7 / 2\nlet b = 1 / 4\nprint a\nprint b\n"),
    ("a variable may be bound again", "let x = 1\nlet x = x + x\nlet y = x\nlet x = 9\nprint x\nprint y\n"),
    ("a variable may hold 0", "let x = 0\nlet y = x + 1\nprint x\nprint y\n"),
    ("upper and lower case letters differ", "let a = 1\nlet A = 2\nprint a\nprint A\n"),
    ("a name may begin with a keyword", "let letter = 1\nlet printer = 2\nlet iffy = letter + printer\nprint iffy\n"),
    ("print takes an expression", "let x = 4\nprint x * 2\n"),
    ("print joins its items with spaces", "let x = 1\nprint x, 2, x + 2\n"),
    ("a comma may have a space on each side", "let x = 1\nprint x , 2\n"),
    ("a string is printed without its quotes", "print \"hello\"\n"),
    ("a string may hold spaces and an apostrophe", "let x = 5\nprint \"that's all\", x, \"for now\"\n"),
    ("a string may hold a comma", "print \"one, two\", 3\n"),
    ("a string may hold a colon", "print \"total: \", 3\nprint \"note:\"\n"),
    ("a string may look like code", "let x = 1\nprint \"x\", \"1 + 2\", \"goto\"\n"),
    ("blank lines are ignored", "\nlet x = 1\n\n   \nprint x\n\n"),
    ("tabs and extra spaces separate tokens", "\tlet   x\t=  1\t+\t2  \n    print\tx\n"),
    ("any statement may have a label", "first: let x = 1\nsecond: print x\n"),
    ("the last line needs no newline", "let x = 1\nprint 25"),
];

#[rustfmt::skip]
pub const COMPARISONS: &[Row] = &[
    ("< gives 1 or 0", "print 1 < 2\nprint 2 < 2\nprint 10 < 9\n"),
    ("> gives 1 or 0", "print 1 > 2\nprint 2 > 2\nprint 10 > 9\n"),
    ("<= gives 1 or 0", "print 1 <= 2\nprint 2 <= 2\nprint 10 <= 9\n"),
    (">= gives 1 or 0", "print 1 >= 2\nprint 2 >= 2\nprint 10 >= 9\n"),
    ("== gives 1 or 0", "print 1 == 2\nprint 2 == 2.0\nlet same = 3 == 3\nprint same\n"),
    ("!= gives 1 or 0", "print 1 != 2\nprint 2 != 2.0\nprint 3 != 2\n"),
];

#[rustfmt::skip]
pub const WITH_GOTO: &[Row] = &[
    ("a jump may go backwards", "let x = 0\nagain: print x\nlet x = x + 1\nif x < 3 goto again\nprint \"done\"\n"),
    ("a jump may go forwards", "if 1 goto end\nprint \"skipped\"\nend: print \"done\"\n"),
    ("a condition of 0 does not jump", "if 0 goto end\nprint \"first\"\nend: print \"second\"\n"),
    ("any non-zero condition jumps", "if 2 goto a\nprint \"2\"\na: if 0.5 goto b\nprint \"0.5\"\nb: if 0 - 1 goto c\nprint \"-1\"\nc: print \"done\"\n"),
    ("a condition may be a variable", "let n = 3\nloop: print n\nlet n = n - 1\nif n goto loop\nprint \"done\"\n"),
    ("the last line may be a jump", "let x = 0\nloop: let x = x + 1\nprint x\nif x < 3 goto loop\n"),
    ("a jump may go to the first statement", "top: print \"top\"\nif 0 goto top\nprint \"done\"\n"),
    ("a label may have digits", "if 1 goto step2\nstep1: print 1\nstep2: print 2\n"),
    ("blank lines do not shift a jump", "\n\nlet x = 0\n\nloop: let x = x + 1\n\nprint x\nif x < 2 goto loop\n\nif 1 goto end\n\nprint 9\nend: print \"done\"\n"),
    ("loops may be nested", "let i = 0\nouter: let j = 0\ninner: print i, j\nlet j = j + 1\nif j < 2 goto inner\nlet i = i + 1\nif i < 2 goto outer\n"),
    ("a loop may turn 5,000 times", "let i = 0\nloop: let i = i + 1\nif i < 5000 goto loop\nprint i\n"),
];

#[rustfmt::skip]
pub const WITH_INPUT: &[Row] = &[
    ("the handout's example", concat!(include_str!("../../../../examples/count.tl"), "<<<1\n5\n")),
    ("input is read as a float", "input x\nprint x\n<<<5\n"),
    ("input may be negative or have a fraction", "input x\ninput y\nprint x + y\n<<<-3\n0.5\n"),
    ("input may be 0", "input x\nprint x\n<<<0\n"),
    ("input binds a variable again", "let x = 1\ninput x\nprint x * 2\n<<<4\n"),
    ("input may be read in a loop", "let sum = 0\nmore: input x\nlet sum = sum + x\nif x goto more\nprint sum\n<<<3\n4\n0\n"),
];

/// In each of these, printing `never` shows that the program ran when it should have stopped.
#[rustfmt::skip]
pub const ERRORS: &[Row] = &[
    ("an undefined variable is reported", "let x = 1\nlet y = x + z\nprint \"never\"\n"),
    ("output before a run-time error is printed", "print \"before\"\nprint missing\nprint \"never\"\n"),
    ("an undefined variable in a condition is reported", "if x goto end\nend: print \"never\"\n"),
    ("run-time errors count blank lines", "let x = 1\n\n\nprint y\n"),
    ("a jump to no label is reported", "let x = 1\n\nif x goto nowhere\nprint \"never\"\n"),
    ("missing input is reported", "input x\ninput y\nprint \"never\"\n<<<1\n"),
    ("input that is no number is reported", "input x\nprint \"never\"\n<<<abc\n"),
    ("an unknown statement is a syntax error", "let x = 1\nshow x\n"),
    ("a let without = is a syntax error", "let x 1\n"),
    ("a missing operand is a syntax error", "let x = 1\nlet y = x +\n"),
    ("an if without goto is a syntax error", "top: let x = 0\nif x top\n"),
    ("syntax errors count blank lines", "\nlet x = 1\n\nshow x\n"),
    ("nothing runs before a later syntax error", "print \"never\"\nshow x\n"),
    ("the first syntax error is the one reported", "let x = 1\nshow x\ntell x\n"),
];
