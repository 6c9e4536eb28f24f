;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Word abbrevs: words that turn into other text when they are typed.

(defstruct (abbrev :named :conc-name)
  word
  mode                                          ;The major mode that it is for, or NIL for all.
  expansion
  (uses 0))

(defvar *abbrevs* nil)
(defvar *abbrev-prefix-bp* nil "The place after the hyphen that M-' inserted, until the next word ends.")
(defvar *last-expansion* nil "A list of the start of the last expansion, its text, and the word that it replaced.")

(defun find-abbrev (word mode)
  (find-if #'(lambda (abbrev) (and (eq (abbrev-mode abbrev) mode) (string-equal (abbrev-word abbrev) word))) *abbrevs*))

(defun define-abbrev (word mode expansion &optional (uses 0))
  (when (equal word "")
    (barf "An abbrev cannot be empty."))
  (setq *abbrevs* (cons (make-abbrev word (string-upcase word) mode mode expansion expansion uses uses)
                        (remq (find-abbrev word mode) *abbrevs*)))
  dis-none)

(defun word-start-before-point ()
  (loop for bp = (copy-bp (point)) then (forward-char bp -1)
        while (and (bp-char-before bp) (word-char-p (bp-char-before bp)) (neq (bp-char-before bp) #/.))
        finally (return bp)))

(defun expand-abbrev (character)
  (when (or (not (word-char-p character)) (eq character #/.))
    (let* ((start (word-start-before-point))
           (word (string-interval start (point)))
           (abbrev (or (find-abbrev word (send *interval* :major-mode)) (find-abbrev word nil)))
           (prefix (shiftf *abbrev-prefix-bp* nil)))
      (when abbrev
        (incf (abbrev-uses abbrev))
        (begin-undo-batch *interval* "Abbrev expansion")
        (when (and prefix (bp-= prefix start) (eq (bp-char-before start) #/-))
          (setq start (delete-interval (forward-char start -1) start)))
        (let ((*case-replace-p* t))
          (move-point (replace-match start (point) "" (abbrev-expansion abbrev))))
        (setq *last-expansion* (list start (string-interval start (point)) word))
        (%end-undo-command *interval*)))))

(defminor word-abbrev-mode "Abbrev" "Expands each abbrev when the punctuation after it is typed."
  :before-insert expand-abbrev)

(defcom com-word-abbrev-prefix-mark
        "Lets an abbrev be typed onto the end of a word. The hyphen goes when it expands." ()
  (setq *abbrev-prefix-bp* (copy-bp (insert-moving (point) #/-)))
  dis-text)

(defcom com-unexpand-last-word "Puts the abbrev back in place of the last expansion." ()
  (destructuring-bind (&optional start expansion word) (shiftf *last-expansion* nil)
    (unless (and start (eq (bp-interval start) *interval*) (looking-at start expansion))
      (barf "There is no expansion to take back."))
    (replace-interval start (forward-char start (string-length expansion)) word))
  dis-text)

(defun add-abbrev (mode)
  (let ((expansion (if (region-p)
                       (region-string)
                     (string-interval (or (forward-word (point) (- *numeric-arg*)) (barf)) (point)))))
    (define-abbrev (typein-line-readline "Abbrev for /"~A/":" (summarize expansion)) mode expansion)))

(defcom com-add-global-word-abbrev
        "Defines an abbrev for the region, or for as many words before point as the argument says."
        ()
  (add-abbrev nil))

(defcom com-add-mode-word-abbrev "Like C-X +, but the abbrev is only for this major mode." ()
  (add-abbrev (send *interval* :major-mode)))

(defcom com-make-word-abbrev "Reads an expansion and its abbrev, for this major mode or with an argument for all." (km)
  (let ((expansion (read-string "Expansion:")))
    (define-abbrev (typein-line-readline "Abbrev for /"~A/":" expansion)
                   (and (not *numeric-arg-p*) (send *interval* :major-mode))
                   expansion)))

(defun kill-abbrev (mode)
  (setq *abbrevs* (remq (or (find-abbrev (read-string "Kill the abbrev:") mode) (barf "There is no such abbrev."))
                        *abbrevs*))
  dis-none)

(defcom com-kill-global-word-abbrev "Removes an abbrev that is for all modes." (km)
  (kill-abbrev nil))

(defcom com-kill-mode-word-abbrev "Removes an abbrev that is for this major mode." (km)
  (kill-abbrev (send *interval* :major-mode)))

(defcom com-kill-all-word-abbrevs "Removes every abbrev." (km)
  (setq *abbrevs* nil)
  dis-none)

;;; Abbrevs as text, a line for each:  WORD:  (Mode)  uses  "expansion"

(defun abbrevs-string (&optional (abbrevs *abbrevs*))
  (let ((*readtable* si:initial-readtable))
    (format nil "~:{~16A~14A~5D  ~S~%~}"
            (loop for abbrev in (reverse abbrevs)
                  collect (list (string-append (abbrev-word abbrev) ": ")
                                (format nil "~@[(~A)~]"
                                        (and (abbrev-mode abbrev) (get (abbrev-mode abbrev) 'mode-label)))
                                (abbrev-uses abbrev)
                                (abbrev-expansion abbrev))))))

(defun parse-abbrevs (string)
  "The arguments for DEFINE-ABBREV that each entry of STRING gives."
  (let ((*readtable* si:initial-readtable)
        (*read-base* 10)
        (*package* (pkg-find-package "KEYWORD")))
    (loop with end = 0
          for start = (string-search-not-set *whitespace-chars* string end)
          while start
          collect (let ((colon (or (string-search-char #/: string start) (barf "An abbrev must end with a colon.")))
                        (fields nil))
                    (setq end (1+ colon))
                    (loop until (stringp (first fields))
                          do (multiple-value-bind (field next) (read-from-string string 'si:no-eof-option end)
                               (push field fields)
                               (setq end next)))
                    (list (substring string start colon)
                          (let ((mode (find-if #'consp fields)))
                            (and mode (or (major-mode-named (first mode)) (barf "There is no ~A mode." (first mode)))))
                          (first fields)
                          (or (find-if #'fixp fields) 0))))))

(defun define-abbrevs (definitions)
  (dolist (definition definitions dis-none)
    (apply #'define-abbrev definition)))

(defun list-abbrevs (abbrevs)
  (format t "~&~:[There are none.~%~;Abbrev          Mode           Uses  Expansion~%~]~A" abbrevs
          (abbrevs-string abbrevs))
  dis-none)

(defcom com-list-word-abbrevs "Lists the abbrevs." (km)
  (list-abbrevs *abbrevs*))

(defcom com-list-some-word-abbrevs "Lists the abbrevs that contain a string, or whose expansions do." (km)
  (let ((string (read-string "List the abbrevs that contain:")))
    (list-abbrevs (subset #'(lambda (abbrev)
                              (or (string-search string (abbrev-word abbrev))
                                  (string-search string (abbrev-expansion abbrev))))
                          *abbrevs*))))

(defcom com-insert-word-abbrevs "Inserts a list of the abbrevs." ()
  (insert-with-mark (abbrevs-string)))

(defcom com-define-word-abbrevs "Defines the abbrevs that this buffer lists." (km)
  (define-abbrevs (parse-abbrevs (send *interval* :string))))

(defcom com-edit-word-abbrevs "Lets you edit the list of abbrevs." ()
  (let ((definitions (parse-abbrevs (edit-temporary-text (abbrevs-string) "Edit Word Abbrevs"))))
    (setq *abbrevs* nil)
    (define-abbrevs definitions)))

(defvar *abbrev-file* nil "The file that abbrevs were last read from or written to.")

(defun read-abbrev-pathname (prompt)
  (setq *abbrev-file* (read-defaulted-pathname prompt (or *abbrev-file* (send (fs:user-homedir) :new-name "ABBREVS"))
                                               :text)))

(defun write-abbrevs (pathname)
  (typein-line "Written: ~A" (fs:write-file-text pathname (abbrevs-string)))
  dis-none)

(defcom com-write-word-abbrev-file "Writes the abbrevs to a file." (km)
  (write-abbrevs (read-abbrev-pathname "Write abbrevs to:")))

(defcom com-save-word-abbrev-file "Writes the abbrevs to the file last used for them." (km)
  (write-abbrevs (or *abbrev-file* (read-abbrev-pathname "Write abbrevs to:"))))

(defcom com-read-word-abbrev-file "Defines the abbrevs that a file lists." (km)
  (let ((text (fs:read-file-text (read-abbrev-pathname "Read abbrevs from:"))))
    (define-abbrevs (parse-abbrevs (fs:file-text-string text)))))

(set-comtab *standard-comtab*
            '("C-X +" com-add-global-word-abbrev
              "C-X C-A" com-add-mode-word-abbrev
              "C-X U" com-unexpand-last-word
              "M-'" com-word-abbrev-prefix-mark)
            '(com-word-abbrev-mode com-make-word-abbrev com-kill-global-word-abbrev com-kill-mode-word-abbrev
              com-kill-all-word-abbrevs com-list-word-abbrevs com-list-some-word-abbrevs com-insert-word-abbrevs
              com-define-word-abbrevs com-edit-word-abbrevs com-write-word-abbrev-file com-save-word-abbrev-file
              com-read-word-abbrev-file))
