;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Scribe mode, for the manuscripts of that formatter; and Pascal mode, which matches brackets as it does.

(defstylevariable *hemlock-escape-character* #/@ :anything
  "The character that begins a Scribe directive.")
(defstylevariable *hemlock-open-paren-character* #/[ :anything
  "The bracket that goes before the argument of a Scribe directive.")
(defstylevariable *hemlock-close-paren-character* #/] :anything
  "The bracket that goes after the argument of a Scribe directive.")
(defstylevariable *hemlock-scribe-bracket-table*
                  (let ((table (make-array 256)))
                    (dolist (bracket (listarray bracket-pairs) table)
                      (setf (aref table bracket) (bracket-partner bracket))))
                  :anything
  "A vector that has, for the code of each bracket, the opposite bracket.")

(defvar *hemlock-scribe-delimiters*
        '("appendix" "begin" "blankspace" "caption" "center" "chapter" "end" "heading" "include" "majorheading" "make"
          "newpage" "paragraph" "section" "subheading" "subsection" "tag" "unnumbered")
  "The Scribe commands whose lines are in no paragraph.")

(defvar *hemlock-scribe-directives*
        '((#/b "b" :command) (#/i "i" :command) (#/u "u" :command) (#/t "t" :command) (#/x "index" :command)
          (#/c "center" :environment) (#/d "description" :environment) (#/e "example" :environment)
          (#/n "enumerate" :environment) (#/q "quotation" :environment) (#/v "verbatim" :environment)
          (#/z "itemize" :environment))
  "What Insert Scribe Directive offers, each as (key name kind).")

(defun scribe-delim-para-function (mark)
  "The Paragraph Delimiter Function of Scribe mode."
  (or (default-para-delim-function mark)
      (and (looking-at mark (string *hemlock-escape-character*))
           (let ((name (forward-char mark)))
             (mem #'string-equal (string-interval name (forward-word name 1 t)) *hemlock-scribe-delimiters*)))))

(defstylemode hemlock-scribe-mode "Scribe" "Text in which Scribe's commands also divide paragraphs."
  :major t
  :variables (*word-syntax-table* (prose-word-syntax)
              *list-syntax-table* (bracket-syntax)
              *hemlock-paragraph-delimiter-function* 'scribe-delim-para-function))

(defstylecom hemlock-scribe-mode () "Puts this buffer in Scribe mode." ()
  (hemlock-choose-mode 'hemlock-scribe-mode))

(defstylecom hemlock-add-scribe-paragraph-delimiter ()
  "Makes a Scribe command divide paragraphs, or with an argument no longer do so." (km)
  (let ((name (string-downcase (read-string "Scribe command:"))))
    (setq *hemlock-scribe-delimiters* (append (remove name *hemlock-scribe-delimiters*)
                                              (and (not *numeric-arg-p*) (list name)))))
  dis-none)

(defstylecom hemlock-list-scribe-paragraph-delimiters () "Lists the Scribe commands that divide paragraphs." (km)
  (with-hemlock-pop-up
    (format t "~{~A~%~}" *hemlock-scribe-delimiters*)))

;;; Directives

(defun hemlock-directive-opening (name)
  (string-append (string *hemlock-escape-character*) name (string *hemlock-open-paren-character*)))

(defun hemlock-insert-environment (name)
  (multiple-value-bind (start end) (if (region-p) (region-bounds) (hemlock-this-paragraph))
    (flet ((insert-line (bp command)
             (insert bp (format nil "~:[~%~;~]~A~A~A~%" (beg-line-p bp) (hemlock-directive-opening command) name
                                (string *hemlock-close-paren-character*)))))
      (insert-line end "end")
      (insert-line start "begin"))))

(defun hemlock-insert-command (name)
  (multiple-value-bind (start end) (unit-before 'forward-word (point))
    (let* ((opening (hemlock-directive-opening name))
           (closing (string *hemlock-close-paren-character*))
           (earlier (and (looking-at end closing) (search-text end opening t))))
      (with-bp (place (point) :moves)
        (cond ((and earlier (not (search-text earlier closing nil end)))
               (setq start (or (forward-word earlier -1) (barf "There is no word before the directive.")))
               (delete-interval earlier (forward-char earlier (string-length opening))))
              (t (insert end closing)))
        (insert start opening)
        (move-point place)))))

(defstylecom hemlock-insert-scribe-directive ("Scribe: C-H")
  "Puts the last word in a command, or the paragraph or region in an environment. The next key says which." ()
  (destructuring-bind (name kind)
      (hemlock-ask "Dispatch Character:" (loop for (key name kind) in *hemlock-scribe-directives*
                                               collect `((,key) (,name ,kind) ,(format nil "~A (~(~A~))" name kind))))
    (begin-undo-batch *interval* "Scribe directive")
    (if (eq kind :command) (hemlock-insert-command name) (hemlock-insert-environment name)))
  dis-text)

(defstylecom hemlock-add-scribe-directive () "Gives Insert Scribe Directive another directive, on a key." (km)
  (let* ((name (read-string "Directive Name:"))
         (kind (cdr (completing-read "Command or Environment:"
                                     '(("Command" . :command) ("Environment" . :environment)))))
         (key (progn (show-prompt "Dispatch Character:") (read-key))))
    (typein-line "")
    (setq *hemlock-scribe-directives* (cons (list key name kind)
                                            (remq (assq key *hemlock-scribe-directives*) *hemlock-scribe-directives*))))
  dis-none)

;;; Brackets

(defun hemlock-opening-bracket (bp)
  "The bracket that the one after BP closes, by Scribe Bracket Table; or NIL."
  (loop with closing = (bp-char bp)
        with opening = (and (< closing (length *hemlock-scribe-bracket-table*))
                            (aref *hemlock-scribe-bracket-table* closing))
        with depth = 1
        while (and opening (setq bp (forward-char bp -1)))
        do (cond ((char= (bp-char bp) opening) (when (zerop (decf depth)) (return bp)))
                 ((eq (bp-char bp) closing) (incf depth)))))

(defstylecom hemlock-scribe-insert-bracket ("Scribe: >" "Scribe: }" "Scribe: )" "Scribe: ]")
  "Inserts the bracket typed, and shows the one that it matches." ()
  (type-character (hemlock-typed-character))
  (hemlock-show-opening (and (plusp *numeric-arg*) (hemlock-opening-bracket (forward-char (point) -1)))))

;;; Pascal

(defun hemlock-indent-like-previous-line (mark)
  "The Indent Function of Pascal mode."
  (hemlock-set-indentation mark (hemlock-column (or (earlier-lines-find mark #'back-to-indentation) (beg-line mark)))))

(defstylemode hemlock-pascal-mode "Pascal" "Lines are indented under the line before, and brackets are matched."
  :major t
  :variables (*word-syntax-table* (program-word-syntax)
              *list-syntax-table* (bracket-syntax)
              *comment-start* "(*"
              *comment-end* " *)"
              *hemlock-comment-begin* "(* "
              *hemlock-auto-fill-space-indent* t
              *hemlock-indent-function* 'hemlock-indent-like-previous-line))

(defstylecom hemlock-pascal-mode () "Puts this buffer in Pascal mode." ()
  (hemlock-choose-mode 'hemlock-pascal-mode))

(bind-style-keys hemlock
  ("Scribe Insert Bracket" "Pascal: )" "Pascal: ]" "Pascal: }"))
