;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A first lesson in ZMACS, to be worked through in a buffer of its own.

(defconst *tutorial*
          "Welcome to ZMACS.  This text is yours to practise on: nothing you do to it can do harm.

C-F means: hold down Control and type F.  M-F is the same with Meta, which is Alt on most keyboards.
Type C-V to see the next windowful of this text, and M-V to see the one before.

MOVING
  C-F, C-B      forward or back a character (so do the arrow keys, and a click)
  C-N, C-P      to the next or the previous line
  M-F, M-B      forward or back a word
  C-A, C-E      to the start or the end of the line
  M-<, M->      to the start or the end of the whole text
A number typed with Control first repeats a command: C-3 M-F goes three words.
A browser may keep C-N, C-T and C-W for itself.  F9 and then the letter always works.

CHANGING
Whatever you type goes in at the cursor.  Rubout (Backspace) deletes the character before it.
>> Mend this line:  The quikc brown fox.
  C-K           kills to the end of the line
  C-Space       sets the mark; move, and the text passed over is the region
  C-W           kills the region
  C-Y           yanks the last kill back, here or anywhere else
  C-Shift-U     undoes a change, and C-Shift-R redoes it
>> Kill this line with C-A C-K, and yank it twice.

SEARCHING
C-S searches as you type.  C-S again finds the next match, and Altmode (Escape) stops there.
>> Search for the word hornet.

LISP
Tab indents a line of Lisp.  C-Shift-E evaluates the form that the cursor is in.
>> Put the cursor in the next line and type C-Shift-E.
(list 'hornet (* 6 7))
M-. asks for the name of any function or flavor, and shows its source.  C-U C-Space comes back.

FILES AND BUFFERS
  C-X C-F       visits a file, or starts a new one
  C-X C-S       saves it as a new version; the old versions stay
  C-X B         selects another buffer, and C-X C-B lists them
  C-X 2, C-X 1  show two windows, or one again

WHEN YOU ARE STUCK
C-G cancels what is half typed.  Abort (Page Up) gets out of anything.
M-X runs a command by name, and you need type only the start of each word.
Help (F5) and then A finds commands by a word of their names; Help C tells what a key does.
")

(defun show-tutorial ()
  (let ((buffer (special-buffer "*Tutorial*" 'text-mode)))
    (send buffer :set-string *tutorial*)
    (select-buffer buffer)))

(defcom com-teach-zmacs "Shows a short lesson that you work through by editing it." ()
  (show-tutorial))

(defun teach-zmacs ()
  "Selects ZMACS, with a short lesson in it."
  (call-in-zmacs 'show-tutorial))

(set-comtab *zmacs-comtab* nil '(com-teach-zmacs))
