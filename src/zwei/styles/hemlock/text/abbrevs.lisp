;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Word abbrevs.  They are ZMACS's own, with Hemlock's commands and its form of them as text.

(defstylevariable *hemlock-abbrev-pathname-defaults* "abbrev.defns" :anything
  "The file that the commands for abbrev files offer: the one last used.")

(defvar *hemlock-old-abbrevs* nil "The abbrevs that have been read from a file, or appended to one.")

(defstylemode hemlock-abbrev-mode "Abbrev" "An abbrev is expanded when the delimiter after it is typed."
  :precedence 4)

(defstylecom hemlock-abbrev-mode () "Turns Abbrev mode on or off." (km)
  (hemlock-toggle-mode 'hemlock-abbrev-mode))

(defstylecom hemlock-abbrev-expand-only ("Abbrev: M-Space")
  "Expands the word before point if it is an abbrev. A delimiter then does what it would otherwise." ()
  (expand-abbrev #\space)
  (when (memq *last-command-char* hemlock-word-delimiters)
    (hemlock-pass-key 'hemlock-abbrev-expand-only))
  dis-text)

(hemlock-bind-characters "Abbrev" hemlock-word-delimiters 'hemlock-abbrev-expand-only)

(share-commands hemlock
  ("Word Abbrev Prefix Mark" com-word-abbrev-prefix-mark "M-/"")
  ("Delete All Word Abbrevs" com-kill-all-word-abbrevs))

(defstylecom hemlock-unexpand-last-word ("C-X U") "Takes back the last expansion; or if it has been, makes it again." ()
  (destructuring-bind (&optional start present other) *last-expansion*
    (with-bp (place (point) :moves)
      (com-unexpand-last-word)
      (move-point place))
    (setq *last-expansion* (list start other present)))
  dis-text)

;;; Defining and deleting

(defun hemlock-abbrev-mode-named (label)
  "The major mode with that LABEL, or NIL for Global."
  (and (not (string-equal label "Global"))
       (or (send *style* :mode-named label) (major-mode-named (intern (string-upcase label) "KEYWORD"))
           (barf "There is no mode called ~A." label))))

(defun hemlock-abbrev-mode-label (abbrev)
  (let ((mode (abbrev-mode abbrev)))
    (and mode (or (mode-label mode) (get mode 'mode-label)))))

(defun hemlock-delete-abbrev (mode all-p)
  (if all-p
      (setq *abbrevs* (remove-if #'(lambda (abbrev) (eq (abbrev-mode abbrev) mode)) *abbrevs*))
    (kill-abbrev mode))
  dis-none)

(defun hemlock-words-before-point (count)
  (let ((start (or (forward-word (point) (- count)) (barf "There are not so many words before point."))))
    (string-interval start (earlier-bp (point) (forward-word start count)))))

(defun hemlock-add-abbrev (mode)
  (if (minusp *numeric-arg*)
      (hemlock-delete-abbrev mode nil)
    (let ((expansion (if (zerop *numeric-arg*) (region-string) (hemlock-words-before-point *numeric-arg*))))
      (define-abbrev (typein-line-readline "~:[Global~;Mode~] abbrev for /"~A/":" mode (summarize expansion))
                     mode expansion))))

(defun hemlock-inverse-add-abbrev (mode)
  (let ((word (hemlock-words-before-point 1)))
    (define-abbrev word mode (typein-line-readline "~:[Global~;Mode~] expansion of /"~A/":" mode word))))

(defstylecom hemlock-add-global-word-abbrev ("C-X +")
  "Defines an abbrev for the word before point, or for as many as the argument says.
An argument of zero means the region, and a negative one deletes an abbrev instead." ()
  (hemlock-add-abbrev nil))

(defstylecom hemlock-add-mode-word-abbrev ("C-X C-A") "Like Add Global Word Abbrev, for this major mode alone." ()
  (hemlock-add-abbrev (send *interval* :major-mode)))

(defstylecom hemlock-inverse-add-global-word-abbrev ("C-X -") "Makes the word before point an abbrev for a string." ()
  (hemlock-inverse-add-abbrev nil))

(defstylecom hemlock-inverse-add-mode-word-abbrev ("C-X C-H")
  "Like Inverse Add Global Word Abbrev, for this major mode alone." ()
  (hemlock-inverse-add-abbrev (send *interval* :major-mode)))

(defstylecom hemlock-make-word-abbrev () "Asks for a mode or Global, an abbrev and its expansion, and defines it." (km)
  (let* ((mode (hemlock-abbrev-mode-named (read-string "Mode of abbrev to add:" :default "Global")))
         (word (read-string "Abbrev:")))
    (define-abbrev word mode (read-string "Expansion:"))))

(defstylecom hemlock-delete-global-word-abbrev () "Deletes a global abbrev, or with an argument all of them." (km)
  (hemlock-delete-abbrev nil *numeric-arg-p*))

(defstylecom hemlock-delete-mode-word-abbrev () "Deletes an abbrev of this major mode, or with an argument all." (km)
  (hemlock-delete-abbrev (send *interval* :major-mode) *numeric-arg-p*))

;;; Listing

(defun hemlock-list-abbrevs (string)
  (let ((rows (loop for abbrev in (reverse *abbrevs*)
                    for row = (list (string-downcase (abbrev-word abbrev))
                                    (or (hemlock-abbrev-mode-label abbrev) "Global") (abbrev-expansion abbrev))
                    when (some row #'(lambda (field) (string-search string field))) collect row)))
    (with-hemlock-pop-up
      (format t "~:[There are no such abbrevs.~%~;~:*~:{~16A ~12A ~A~%~}~]" rows))))

(defstylecom hemlock-list-word-abbrevs () "Lists each abbrev, with its mode and expansion." (km)
  (hemlock-list-abbrevs ""))

(defstylecom hemlock-word-abbrev-apropos () "Lists the abbrevs whose name, mode or expansion has a string." (km)
  (hemlock-list-abbrevs (read-string "Apropos string:")))

;;; As text: the abbrev, its mode in parentheses and its expansion in quotes, with tabs between

(defun hemlock-abbrevs-string (&optional (abbrevs *abbrevs*))
  (with-output-to-string (stream)
    (dolist (abbrev (reverse abbrevs))
      (format stream "~(~A~)~C~@[(~A)~]~C/"" (abbrev-word abbrev) #\tab (hemlock-abbrev-mode-label abbrev) #\tab)
      (dolist (character (listarray (abbrev-expansion abbrev)))
        (dotimes (ignore (if (eq character #/") 2 1))
          (send stream :tyo character)))
      (format stream "/"~%"))))

(defun hemlock-parse-expansion (bp)
  "The text in the quotes that open before BP, and a bp after them. NIL if they do not close."
  (loop for end = (search-text bp "/"")
        unless end return nil
        collect (string-interval bp (forward-char end -1)) into parts
        unless (eq (bp-char end) #/") return (values (format nil "~{~A~^/"~}" parts) end)
        do (setq bp (forward-char end))))

(defun hemlock-parse-abbrevs (interval)
  "The arguments for DEFINE-ABBREV that each definition in INTERVAL gives."
  (loop with bp = (first-bp interval)
        for start = (forward-over *whitespace-chars* bp)
        while (bp-char start)
        collect (let* ((quote (search-text start "/"" nil (end-line start)))
                       (fields (and quote (split-string (string-interval start (forward-char quote -1)) '(#\tab)))))
                  (multiple-value-bind (expansion end) (and (≤ 1 (length fields) 2) (hemlock-parse-expansion quote))
                    (unless expansion
                      (barf "Line ~D is not an abbrev, a mode and a quoted expansion." (1+ (bp-line-number start))))
                    (setq bp end)
                    (list (string-trim " " (first fields))
                          (and (rest fields) (hemlock-abbrev-mode-named (string-trim "( )" (second fields))))
                          expansion)))))

(defstylecom hemlock-insert-word-abbrevs () "Inserts the definitions of the abbrevs." ()
  (insert-moving (point) (hemlock-abbrevs-string))
  dis-text)

(defstylecom hemlock-define-word-abbrevs () "Defines the abbrevs that this buffer lists." (km)
  (define-abbrevs (hemlock-parse-abbrevs *interval*)))

(defstylecom hemlock-edit-word-abbrevs () "Lets you edit the definitions of the abbrevs, in a recursive edit." ()
  (let ((original *interval*)
        (buffer (special-buffer "Edit Word Abbrevs")))
    (send buffer :set-string (hemlock-abbrevs-string))
    (select-buffer buffer)
    (unwind-protect (hemlock-recursive-edit)
      (select-buffer original))
    (let ((definitions (hemlock-parse-abbrevs buffer)))
      (setq *abbrevs* nil)
      (define-abbrevs definitions))))

;;; Files

(defun hemlock-prompt-abbrev-file (prompt &optional must-exist)
  (let ((default (fs:merge-pathname-defaults *hemlock-abbrev-pathname-defaults* (fs:user-homedir))))
    (setq *hemlock-abbrev-pathname-defaults*
          (newest (hemlock-prompt-file prompt :default default :must-exist must-exist)))))

(defstylecom hemlock-read-word-abbrev-file () "Defines the abbrevs that a file lists." (km)
  (let ((text (file-interval (hemlock-prompt-abbrev-file "Read abbrev file:" t))))
    (dolist (definition (hemlock-parse-abbrevs text) dis-none)
      (apply #'define-abbrev definition)
      (push (first *abbrevs*) *hemlock-old-abbrevs*))))

(defstylecom hemlock-write-word-abbrev-file () "Writes all the abbrevs to a file." (km)
  (typein-line "Written: ~A" (fs:write-file-text (hemlock-prompt-abbrev-file "Write abbrev file:")
                                                 (hemlock-abbrevs-string)))
  dis-none)

(defstylecom hemlock-append-to-word-abbrev-file ()
  "Adds to a file the abbrevs that have been defined since this was last done, except those read from files."
  (km (:name "Append to Word Abbrev File"))
  (let* ((pathname (hemlock-prompt-abbrev-file "Append to abbrev file:"))
         (text (if (probef pathname) (file-interval pathname) (make-interval))))
    (hemlock-append-lines text (hemlock-abbrevs-string (subset-not #'(lambda (abbrev)
                                                                       (memq abbrev *hemlock-old-abbrevs*))
                                                                   *abbrevs*)))
    (typein-line "Written: ~A" (fs:write-file-text pathname (send text :string))))
  (setq *hemlock-old-abbrevs* *abbrevs*)
  dis-none)
