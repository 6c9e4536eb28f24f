;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The editor's options.  Each is a special variable of which any buffer may have its own value.

(defvar *variables* nil "Every variable that DEFVARIABLE has defined.")
(defvar *bound-variables* nil "The variables that this process has bound so that they can follow *INTERVAL*.")

(defmacro defvariable (name value type documentation)
  "Defines an option of the editor. TYPE says what Set Variable accepts: :BOOLEAN, :FIXNUM, :FIXNUM-OR-NIL, :PIXELS,
:NUMBER, :STRING, :STRING-OR-NIL, :CHAR-LIST, :KEYWORD, :SYNTAX-TABLE or :ANYTHING."
  `(progn (defvar ,name ,value ,documentation)
          (record-variable ',name ,type)))

(defun record-variable (name type)
  (putprop name type 'variable-type)
  (pushnew name *variables*)
  name)

(defmacro with-interval ((interval) &body body)
  "Runs BODY with INTERVAL as *INTERVAL*, and with its own variables, package, base and readtable in force."
  `(call-with-interval ,interval #'(lambda () ,@body)))

(defun call-with-interval (interval function)
  (let ((*bound-variables* (unless-styled (:variables-to-bind) *variables*))
        (*interval* interval)
        (*package* *package*)
        (*readtable* *readtable*)
        (*read-base* *read-base*)
        (*print-base* *print-base*))
    (%call-with-variables *bound-variables*
                          #'(lambda ()
                              (make-interval-current interval)
                              (funcall function)))))

(defun use-variables-of (interval)
  (%use-variables *bound-variables* interval)
  (tell-style :use-variables interval))

(defun make-interval-current (interval)
  "Makes INTERVAL be *INTERVAL*, inside a command or a WITH-INTERVAL."
  (setq *interval* interval)
  (use-variables-of interval)
  (send interval :establish-reader))

(defun set-local-variable (variable value &optional (interval *interval*))
  "Gives INTERVAL its own VALUE of an editor variable."
  (%set-local interval variable value)
  (when (eq interval *interval*)
    (use-variables-of interval)))

(defun kill-local-variable (variable &optional (interval *interval*))
  "Makes INTERVAL use the global value of an editor variable."
  (%set-local interval variable)
  (when (eq interval *interval*)
    (use-variables-of interval)))

(defun title-of (symbol &optional (start 0))
  "A symbol's name as words: *FILL-COLUMN* gives /"Fill Column/"."
  (string-capitalize-words (string-trim "*" (substring (get-pname symbol) start))))

;;; The options that the TypeScript engines consult

(defvariable *word-syntax-table* (make-word-syntax-table) :syntax-table
  "For each character code, WORD-ALPHABETIC or WORD-DELIMITER.")
(defvariable *list-syntax-table* (make-list-syntax-table) :syntax-table
  "For each character code, its role in lists: LIST-OPEN, LIST-COMMENT and so on.")
(defvariable *blanks* '(#\space #\tab) :char-list
  "The characters that indent and pad lines.")
(defvariable *whitespace-chars* '(#\space #\tab #\return #\overstrike) :char-list
  "The characters that count as empty space, line ends included.")
(defvariable *paragraph-delimiter-list* '(#\space #\tab #/. #/@ #/- #/\ #/') :char-list
  "A line that begins with one of these starts a paragraph.")
(defvariable *text-justifier-escape-list* '(#/. #/@ #/\ #/') :char-list
  "Those of the paragraph delimiters that mark a text formatter's line, which is in no paragraph.")
(defvariable *page-delimiter-list* '(#\page) :char-list
  "A line that begins with one of these starts a page.")
(defvariable *one-space-ends-sentence* nil :boolean
  "Whether one space after a period is enough to end a sentence.")
(defvariable *section-headings* nil :anything
  "The commands of a text formatter that start sections, as strings in lower case.")
(defvariable *fill-column* 576 :pixels
  "How wide filled lines may be.")
(defvariable *fill-prefix* "" :string
  "The text that begins each filled line.")
(defvariable *fill-extra-space-list* '(#/. #/! #/?) :char-list
  "Filling puts two spaces after these when they end a sentence.")
(defvariable *indent-with-tabs* t :boolean
  "Whether indentation may use tabs as well as spaces.")
(defvariable *alphabetic-case-affects-search* nil :keyword
  "Whether searches tell upper case from lower. With :CAPITALS, only the capitals of the string must be matched so.")
(defvariable *case-replace-p* t :keyword
  "Whether replacing a lower-case string copies the case of each match. With :ALWAYS, replacing any string does.")
(defvar *case-replace* :unbound "Another name for *CASE-REPLACE-P*.")
(forward-value-cell '*case-replace* '*case-replace-p*)
(defvariable *undo-save-small-changes* t :boolean
  "Whether typing and other small changes can be undone.")
(defvariable *region-marking-mode* :underline :keyword
  "How the region shows: :UNDERLINE, :REVERSE-VIDEO, or for NIL not at all.")
(defvariable *region-right-marking-mode* nil :boolean
  "Whether the region's marking runs on past the ends of its lines.")
(defvariable *flash-matching-paren* t :boolean
  "Whether the partner of the parenthesis beside point blinks.")
(defvariable *flash-matching-paren-max-lines* 200 :fixnum
  "How many lines away that partner may be.")
