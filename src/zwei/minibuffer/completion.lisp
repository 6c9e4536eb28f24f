;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading one of a set of names, which need only be begun.

(defvar *completing-alist* nil "The alternatives, each a name or a list that starts with one.")
(defvar *completing-mode* nil "What Return does with a name that is not among them; see COMPLETING-READ.")
(defvar *command-name-history* nil)

(defvar *completing-comtab* (make-comtab :parent *mini-buffer-comtab*) "The keys of a completing minibuffer.")

(defun entry-name (entry)
  (string (if (consp entry) (car entry) entry)))

(defun completing-read (prompt alist &key (mode :strict) default
                        (history '*string-history*) (comtab *completing-comtab*))
  "Reads a name in the minibuffer, completing it among those of ALIST. Returns its entry, or NIL, and the name.
MODE is :STRICT if it must be one of them, :PERMISSIVE if Return takes any text as it is, and :RELUCTANT if a new name
needs a second Return."
  (let* ((*completing-alist* alist)
         (*completing-mode* mode)
         (name (read-string prompt :default default :history history :comtab comtab :note "(Completion)"))
         (entry (find name alist :test #'string-equal :key #'entry-name)))
    (when (and (null entry) (eq mode :strict))
      (barf "There is nothing called ~A." name))
    (values entry name)))

(defun complete-mini-buffer (&optional (input (mini-buffer-string)) typed-words-only)
  "Completes the minibuffer's text. Returns the entry that it stands for, if any, and all that it might."
  (multiple-value-bind (completed entries choice) (complete-string input *completing-alist* typed-words-only)
    (set-mini-buffer-string completed)
    (values choice entries)))

(defun barf-incomplete (entries)
  (if entries
      (barf "~D completions; Control-? lists them." (length entries))
    (barf "No completion.")))

(defcom com-complete "Completes the name as far as it can be known." ()
  (multiple-value-bind (choice entries) (complete-mini-buffer)
    (unless choice
      (barf-incomplete entries)))
  dis-text)

(defcom com-self-insert-and-complete "Completes the word just typed, or adds the next one if it is known." ()
  (let ((input (mini-buffer-string)))
    (cond ((or (bp-char (point)) (null (nth-value 1 (complete-string input *completing-alist*))))
           (insert-moving (point) #\space))
          (t (complete-mini-buffer input t)
             (unless (or (memq (bp-char-before (point)) '(nil #\space #/-)) (bp-char (point)))
               (insert-moving (point) #\space)))))
  dis-text)

(defcom com-complete-and-exit "Gives the name to the command that asked, completing it first where that makes sense.
With Control, takes the name just as it is." ()
  (let ((input (mini-buffer-string)))
    (when (or (eq *completing-mode* :permissive)
              (eq *last-command-char* #\c-return)
              (eq *last-command-type* 'refused-name)
              (and (equal input "") *mini-buffer-default*))
      (exit-mini-buffer))
    (multiple-value-bind (ignore entries choice) (complete-string input *completing-alist*)
      (cond ((and choice (not (equal input ""))) (exit-mini-buffer (entry-name choice)))
            ((eq *completing-mode* :reluctant)
             (setq *current-command-type* 'refused-name)
             (barf "Type Return again to use this new name."))
            (t (complete-mini-buffer)
               (barf-incomplete entries))))))

(defcom com-complete-and-exit-if-unique "Completes the name, and gives it to the command if it is then whole." ()
  (when (and (equal (mini-buffer-string) "") *mini-buffer-default*)
    (exit-mini-buffer))
  (multiple-value-bind (choice entries) (complete-mini-buffer)
    (if choice
        (exit-mini-buffer (entry-name choice))
      (barf-incomplete entries))))

(defun sorted-names (entries)
  (sort (mapcar #'entry-name entries) #'string-lessp))

(defun completion-names ()
  (sorted-names (nth-value 1 (complete-string (mini-buffer-string) *completing-alist*))))

(tv:add-typeout-item-type *typeout-item-types* completion "Use" exit-mini-buffer t "Give this as the argument.")

(defun list-completions (names)
  (remove-typeout (send *editor* :current-window))
  (format t "~&~:[Nothing matches.~;The possibilities are:~]~%" names)
  (print-items 'completion names)
  dis-none)

(defcom com-list-completions "Lists the names that the text might stand for. Click on one to use it." (km)
  (list-completions (completion-names)))

(defcom com-completion-apropos "Lists the names that contain any of the words typed." (km)
  (let ((words (split-string (mini-buffer-string) '(#\space))))
    (list-completions (subset #'(lambda (name) (loop for word in words thereis (string-search word name)))
                              (sorted-names *completing-alist*)))))

(defcom com-completion-menu "Offers a menu of the names that the text might stand for." ()
  (exit-mini-buffer (or (tv:menu-choose (or (completion-names) (barf "No completion."))) (barf))))

(defcom com-document-completing-read "Tells how completion works, and lists the possibilities if they are few." (km)
  (let ((names (completion-names)))
    (com-document-mini-buffer)
    (format t "~&~%You need type only the start of each word.  Space completes a word, and Altmode all it can.
Control-? lists the possibilities, and Control-// those that contain a word you typed.~%")
    (when (≤ 1 (length names) 40)
      (terpri)
      (print-items 'completion names)))
  dis-none)

(set-comtab *completing-comtab*
            '("Altmode" com-complete
              "Tab" com-complete
              "Space" com-self-insert-and-complete
              "Return" com-complete-and-exit
              "C-Return" com-complete-and-exit
              "Mouse-L-2" com-complete-and-exit
              "End" com-complete-and-exit-if-unique
              "C-?" com-list-completions
              "C-//" com-completion-apropos
              "Mouse-R-1" com-completion-menu
              "Help" com-document-completing-read))

;;; Extended commands

(defun all-commands ()
  "An alist of every command. Where two programs use one name, it stands for this editor's command."
  (let ((by-name (make-equal-hash-table)))
    (dolist (entry (append *commands* (available-commands (active-comtabs))))
      (puthash (car entry) entry by-name))
    (maphash-return #'(lambda (ignore entry) entry) by-name)))

(defun read-command-name (prompt &optional (commands (all-commands)))
  "Reads the name of a command, and returns the command."
  (cdr (completing-read prompt commands :history '*command-name-history*)))

(defun read-extended-command (&optional (commands (available-commands (active-comtabs))))
  (read-command-name (format nil "Extended command:~:[~; (Argument ~D)~]" *numeric-arg-p* *numeric-arg*) commands))

(defcom com-extended-command "Reads the name of a command and runs it, passing on any numeric argument." (km)
  (execute-command (read-extended-command)))

(defcom com-any-extended-command "Like M-X, but accepts every command, even one that is in no comtab." (km)
  (execute-command (read-extended-command (all-commands))))

(set-comtab *standard-comtab*
            '("M-X" com-extended-command
              "C-M-X" com-any-extended-command))
