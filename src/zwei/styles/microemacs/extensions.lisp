;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Extending MicroEMACS.  What the original did in Ruby is done here in Lisp, with helpers of the same names.

(defabsentcom ue-ruby-string () "This machine has no Ruby.  Extensions are in Lisp: use lisp-string.")
(defabsentcom ue-ruby-command () "This machine has no Ruby.  Extensions are in Lisp: use lisp-command.")
(defabsentcom ue-ruby-load () "This machine has no Ruby.  Extensions are in Lisp: use lisp-load.")

(defun ue-read-lisp (prompt)
  (let ((string (read-string prompt))
        (*package* (find-package "ZWEI")))
    (parse-expression string)))

(defstylecom ue-lisp-string () "Reads a Lisp form in package ZWEI, and evaluates it." ()
  (let ((form (ue-read-lisp "Lisp code:")))
    (ue-inform "~S" (condition-case (problem) (eval form)
                      (error (barf "~A" (send problem :report-string))))))
  dis-text)

(defstylecom ue-lisp-load () "Evaluates a file of Lisp, in package ZWEI unless it names another." ()
  (ue-inform "Loaded ~A" (file-title (load-extension (read-plain-file-name "Lisp file:"))))
  dis-text)

(defstylecom ue-lisp-command () "Makes a Lisp function a command. Its argument is the numeric one, or NIL." (km)
  (ue-command (ue-read-lisp "Lisp function:"))
  dis-none)

;;; Helpers

(defun ue-command (function)
  "Makes FUNCTION, a symbol, a command of the same name. It is called with the numeric argument, or NIL."
  (unless (and (symbolp function) (fboundp function))
    (barf "~S is not a defined function" function))
  (let ((command (make-symbol (get-pname function))))
    (fset command #'(lambda ()
                      (funcall function (and *numeric-arg-p* *numeric-arg*))
                      dis-text))
    (putprop command (documentation function 'function) 'command-help)
    (install-style-command (style-of 'ue) (string-downcase function) command nil)))

(defun ue-named-command (name)
  (or (send (style-of 'ue) :command-named (string-subst-char #/- #/_ (string name)))
      (barf "There is no command ~A" name)))

(defun ue-call (name &rest args)
  "Runs the command called NAME. Among ARGS, an integer is its numeric argument, strings answer its questions,
and (:KEY key) says which key invoked it. Returns true, or NIL and the message if the command fails."
  (let ((command (ue-named-command name))
        (*last-command-char* (or (first (parse-keys (second (find-if #'consp args)))) *last-command-char*)))
    (condition-case (problem) (progn (call-with-answers command (find-if #'fixp args) (subset #'stringp args)) t)
      ((barf fs:file-error) (values nil (send problem :report-string))))))

(defun ue-insert (string)
  "Inserts STRING at the dot, and moves past it."
  (insert-moving (point) string))

(defun ue-setmode (name)
  "Gives this buffer a mode called NAME, which has no keys yet, in place of any other."
  (send *interval* :putprop name 'ue-mode)
  (send *interval* :putprop (make-comtab) (style-of 'ue)))

(defun ue-bind (name keys &optional mode-p)
  "Connects KEYS, such as /"C-X D/", to the command called NAME. With MODE-P, only in this buffer's mode."
  (let ((style (style-of 'ue)))
    (bind-keys (or (and mode-p (send style :buffer-comtab *interval*)) (send style :comtab))
               (send style :parse-keys keys)
               (ue-named-command name))))

(defun ue-reply (prompt)
  "Reads a line in the echo line. NIL if C-G is typed."
  (condition-case () (read-echo-answer prompt nil :string)
    (barf nil)))

(defun ue-getkey ()
  "Reads a key, with its prefixes. Returns its name, such as /"C-X E/", and the list of its characters."
  (let ((keys (nth-value 1 (read-key-sequence ""))))
    (values (style-keys-string keys) keys)))

(defun ue-popup (string)
  "Shows STRING in another window."
  (pop-up-text "*blist*" string))

;;; The variables of extensions.  Each is a place: ($LINENO) reads it, and (SETF ($LINENO) 3) sets it.

(defmacro define-ue-place (name documentation getter (value) &body setter)
  (let ((setter-name (intern (string-append "SET-" name) (symbol-package name))))
    `(progn (defun ,name () ,documentation ,getter)
            (defun ,setter-name (,value) ,@setter ,value)
            (defsetf ,name ,setter-name)
            (putprop ',name t 'ue-place-p))))

(defmethod (microemacs-style :variable-named) (title)
  (let ((symbol (intern-soft (string-upcase title) "ZWEI")))
    (and symbol (get symbol 'ue-place-p) symbol)))

(define-ue-place $line "The dot's line, with its end."
                 (string-interval (beg-line (point)) (next-line-bp (point)))
  (string)
  (let ((start (beg-line (point)))
        (end (string-length string)))
    (replace-interval start (end-line start)
                      (if (and (plusp end) (eq (aref string (1- end)) #\return)) (substring string 0 (1- end)) string))
    (move-point start)))

(define-ue-place $char "The character at the dot, as a string."
                 (string-interval (point) (forward-char (point) 1 t))
  (string)
  (replace-interval (point) (forward-char (point) 1 t) string))

(define-ue-place $lineno "The number of the dot's line, from 1."
                 (1+ (bp-line-number (point)))
  (number)
  (ue-go-to-line number))

(define-ue-place $offset "How many characters of its line come before the dot."
                 (- (bp-index (point)) (bp-index (beg-line (point))))
  (offset)
  (move-point (earlier-bp (end-line (point)) (forward-char (beg-line (point)) (max offset 0) t))))

(define-ue-place $filename "The name of this buffer's file, or an empty string."
                 (let ((file (send-if-handles *interval* :pathname))) (if file (file-title file) ""))
  (name)
  (call-with-answers 'ue-set-file-name nil (list name)))

(define-ue-place $tabsize "How many columns apart the tab stops are."
                 (or (send *interval* :get-attribute :tab-width) 8)
  (size)
  (call-with-answers 'ue-set-tab-size size nil))

(define-ue-place $fillcol "The fill column."
                 *ue-fill-column*
  (column)
  (call-with-answers 'ue-set-fill-column column nil))

(defconst bfchg 1 "In ($BFLAG): the buffer has changes.")
(defconst bfbak 2 "In ($BFLAG): its file has yet to be backed up.")
(defconst bfro 4 "In ($BFLAG): it is read-only.")

(define-ue-place $bflag "This buffer's flags: a sum of BFCHG, BFBAK and BFRO."
                 (+ (if (send *interval* :modified-p) bfchg 0)
                    (if (send *interval* :get 'backed-up-p) 0 bfbak)
                    (if (send *interval* :read-only-p) bfro 0))
  (flags)
  (%set-modified *interval* (bit-test bfchg flags))
  (send *interval* :putprop (not (bit-test bfbak flags)) 'backed-up-p)
  (send *interval* :set-read-only-p (bit-test bfro flags)))

;;; Modes

(defvar *ue-mode-table* nil)

(define-ue-place $modetable "An alist from regular expressions for the names of files to the names of modes."
                 *ue-mode-table*
  (table)
  (setq *ue-mode-table* table))

(share-mode 'ue 'c-mode "C")

(bind-style-keys ue
  ("gnu-indent" "C: C-J"))

(defun ue-file-mode-name ()
  "The mode that one of this buffer's first lines names between -*- and -*-, or that ($MODETABLE) gives for its file."
  (or (loop for number below 5
            for line = (beg-line (first-bp) number)
            thereis (and line (first (line-groups line "-\*- *([^ :;]+) *-\*-"))))
      (loop with name = (make-interval (name-and-type (file-defaults)))
            for (regexp . mode) in *ue-mode-table*
            when (search-text (first-bp name) regexp nil nil :regexp) return mode)))

(defmethod (microemacs-style :file-visited) ()
  "Calls the hook of the file's mode, if there is one: for the mode called x, the function UE-X-MODE."
  (when *ue-read-only*
    (send *interval* :set-read-only-p t))
  (let* ((mode (ue-file-mode-name))
         (hook (and mode (intern-soft (string-upcase (format nil "UE-~A-MODE" mode)) "ZWEI"))))
    (when (and hook (fboundp hook))
      (funcall hook))))
