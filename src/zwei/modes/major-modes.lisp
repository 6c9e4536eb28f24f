;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The major modes for prose and for programming languages.

(defvar fs:*file-type-mode-alist*
        '((:lisp . :lisp) (:init . :lisp) ("LSP" . :lisp) (:text . :text) ("TXT" . :text) ("MD" . :text) (:doc . :text)
          ("C" . :c) ("H" . :c) ("TS" . :typescript) ("JS" . :typescript) ("TEX" . :tex) ("BOLIO" . :bolio)
          ("MID" . :midas) ("MIDAS" . :midas) ("PL1" . :pl1) ("MACSYMA" . :macsyma) ("TECO" . :teco))
  "An alist from file types, as strings or canonical keywords, to the keywords of major modes.")

(defun changed-syntax (table &rest changes)
  "Changes TABLE and returns it. CHANGES has syntax codes and strings of characters in turn."
  (loop for (syntax characters) on changes by 'cddr
        do (dolist (character (listarray characters))
             (setf (aref table character) syntax)))
  table)

(defun bracket-syntax (&rest changes)
  "List syntax for a language other than Lisp: all brackets nest, and nothing quotes or starts a comment."
  (apply #'changed-syntax (make-list-syntax-table)
         list-delimiter "//;|'`,#@:+-*=<>&!?^~" list-open "[{" list-close "]}" changes))

(defun prose-word-syntax ()
  (changed-syntax (make-word-syntax-table) word-delimiter "." word-alphabetic (string-append "'_" #\overstrike)))

(defun program-word-syntax ()
  (changed-syntax (make-word-syntax-table) word-delimiter "."))

(defmajor fundamental-mode "Fundamental" "Chooses the major mode that changes nothing."
  :variables (*word-syntax-table* (make-word-syntax-table)
              *list-syntax-table* (make-list-syntax-table)))

(defmajor lisp-mode "LISP" "Chooses the major mode for Lisp. Tab indents the line by its parentheses."
  :keys ("Tab" com-indent-for-lisp
         "Rubout" com-tab-hacking-rubout
         "C-Rubout" com-rubout)
  :variables (*word-syntax-table* (make-word-syntax-table)
              *list-syntax-table* (make-list-syntax-table (%readtable-escape))
              *comment-start* ";"
              *paragraph-delimiter-list* nil
              *space-indent-flag* t))

(defmajor text-mode "Text" "Chooses the major mode for prose. Tab goes to the next tab stop."
  :keys ("Tab" com-tab-to-tab-stop)
  :variables (*word-syntax-table* (prose-word-syntax)
              *list-syntax-table* (bracket-syntax)))

(defmajor bolio-mode "Bolio" "Chooses the major mode for the Bolio text formatter."
  :parent text-mode
  :variables (*word-syntax-table* (prose-word-syntax)
              *list-syntax-table* (bracket-syntax)
              *section-headings* '(".chapter" ".section" ".subsection" ".subsubsection" ".defun" ".defmac" ".defspec"
                                   ".defvar" ".defflavor" ".defmethod")
              *comment-start* ".c"
              *comment-begin* ".c "
              *comment-column* 0))

(defmajor tex-mode "Tex" "Chooses the major mode for the TeX text formatter."
  :parent text-mode
  :variables (*word-syntax-table* (prose-word-syntax)
              *list-syntax-table* (bracket-syntax list-slash "\" list-comment "%" list-delimiter "/"")
              *section-headings* '("\part" "\chapter" "\section" "\subsection" "\subsubsection"
                                   "@chapter" "@section" "@subsection" "@subsubsection" "@defun" "@defvar")
              *comment-start* "%"
              *comment-begin* "% "))

(defmacro define-c-like-mode (mode label documentation tab-command &optional (start "//*") (end " *//"))
  `(defmajor ,mode ,label ,documentation
     :keys ("Tab" ,tab-command "Rubout" com-tab-hacking-rubout "C-Rubout" com-rubout)
     :variables (*word-syntax-table* (program-word-syntax)
                 *list-syntax-table* (bracket-syntax list-slash "\")
                 *comment-start* ,start
                 *comment-begin* (string-append ,start " ")
                 *comment-end* ,end
                 *paragraph-delimiter-list* nil
                 *space-indent-flag* t)))

(define-c-like-mode c-mode "C" "Chooses the major mode for C. Tab inserts a tab." com-insert-tab)

(define-c-like-mode typescript-mode "TypeScript"
  "Chooses the major mode for TypeScript, in which the machine's primitives are written."
  com-indent-relative "////" nil)

(define-c-like-mode macsyma-mode "Macsyma" "Chooses the major mode for Macsyma. Tab is Indent Nested."
                    com-indent-nested)

(define-c-like-mode pl1-mode "PL1" "Chooses the major mode for PL//1. Tab indents by the statements."
                    com-indent-for-pl1)

(defun line-words (line)
  (split-string (line-string line) (list* #/; #/: #/( #/) *blanks*)))

(defcom com-indent-for-pl1
        "Indents this line one step further than the last if that opens a block, or less after an END."
        ((:name "Indent For PL1"))
  (flet ((has-p (line words) (some (line-words line) #'(lambda (word) (mem #'string-equal word words)))))
    (indent-line (point)
                 (or (earlier-lines-find
                       (point)
                       #'(lambda (line)
                           (and (not (comment-line-p line))
                                (+ (line-indentation line)
                                   (if (has-p line '("DO" "BEGIN" "PROC" "PROCEDURE")) (spaces 4) 0)
                                   (if (has-p (point) '("END")) (spaces -4) 0)))))
                     0)))
  dis-text)

(defmajor teco-mode "Teco" "Chooses the major mode for TECO, whose comments are between exclamation marks."
  :keys ("Tab" com-indent-nested)
  :variables (*word-syntax-table* (program-word-syntax)
              *list-syntax-table* (bracket-syntax list-open "<" list-close ">" list-delimiter "/"")
              *comment-start* "!*"
              *comment-begin* "!* "
              *comment-end* "!"
              *paragraph-delimiter-list* nil))

;;; Assembly language

(defmajor midas-mode "Midas" "Chooses the major mode for assembly language, with commands for labels and fields."
  :keys ("C-M-N" com-go-to-next-label
         "C-M-P" com-go-to-previous-label
         "C-M-A" com-go-to-ac-field
         "C-M-E" com-go-to-address-field
         "C-M-D" com-kill-terminated-word)
  :variables (*word-syntax-table* (make-word-syntax-table)
              *list-syntax-table* (bracket-syntax list-open "<" list-close ">" list-comment ";" list-delimiter "/"")
              *comment-start* ";"
              *paragraph-delimiter-list* nil))

(defun token-end (bp &optional (stops '(#\space #\tab #/;)))
  (loop until (or (end-line-p bp) (memq (bp-char bp) stops))
        do (setq bp (forward-char bp)))
  bp)

(defun go-to-label (count)
  (dotimes (ignore (abs count) dis-bps)
    (move-point (loop for line = (beg-line (point)) then (beg-line line (signum count))
                      for end = (token-end (or line (barf "There are no more labels.")))
                      when (and (bp-< line end) (if (plusp count) (bp-< (point) end) (bp-< end (point))))
                        return end))))

(defcom com-go-to-next-label "Moves to the end of the next label." (km)
  (go-to-label *numeric-arg*))

(defcom com-go-to-previous-label "Moves to the end of the label before point." (km)
  (go-to-label (- *numeric-arg*)))

(defun operand-start ()
  (let* ((opcode-end (token-end (forward-over *blanks* (token-end (beg-line (point))))))
         (operand (forward-over *blanks* opcode-end)))
    (cond ((not (memq (bp-char operand) '(nil #\return #/;))) operand)
          ((eq (bp-char opcode-end) #\space) (forward-char opcode-end))
          (t (insert opcode-end #\space)))))

(defcom com-go-to-ac-field "Moves to the first operand of this instruction." ((:name "Go To AC Field"))
  (move-point (operand-start)))

(defcom com-go-to-address-field "Moves to the address of this instruction: its operand after the comma, if any." ()
  (let* ((start (operand-start))
         (comma (token-end start '(#/, #/;))))
    (move-point (if (eq (bp-char comma) #/,) (forward-char comma) start))))

(defcom com-kill-terminated-word "Kills the next word and the character after it." ()
  (kill-interval (point) (forward-char (or (forward-word (point)) (barf)) 1 t)))

(set-comtab *standard-comtab* nil
            '(com-fundamental-mode com-lisp-mode com-text-mode com-bolio-mode com-tex-mode com-c-mode
              com-typescript-mode com-macsyma-mode com-pl1-mode com-teco-mode com-midas-mode))
