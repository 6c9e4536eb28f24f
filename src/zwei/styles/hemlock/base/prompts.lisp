;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's echo area and pop-up windows.

(defstylevariable *hemlock-ignore-file-types* '("QFASL" "FASL" "BAK" "CKP") :anything
  "The types of the files that completion passes over.")

(defconst hemlock-yes-keys '(#\space #/y))
(defconst hemlock-no-keys '(#\rubout #\overstrike #/n))
(defconst hemlock-help-keys '(#\home #\c-_ #\help #/? #/h))

(defvar *hemlock-echo-history* nil "What has been typed in the echo area, newest first.")

;;; Pop-up windows

(defmacro with-hemlock-pop-up (&body body)
  "Shows what BODY prints over the text, and keeps it in the random typeout buffer."
  `(hemlock-pop-up (with-output-to-string (*standard-output*) ,@body)))

(defun hemlock-pop-up (text)
  (send (special-buffer "Random Typeout") :set-string text)
  (remove-typeout (send *editor* :current-window))
  (format t "~&~A" text)
  dis-none)

(defstylecom hemlock-select-random-typeout-buffer ("H-T") "Selects the buffer that has the last pop-up's text." ()
  (select-buffer (or (find-buffer-named "Random Typeout") (barf "Nothing has popped up yet."))))

;;; Key-event prompts

(defun hemlock-ask (prompt choices &key otherwise)
  "Reads one key, and returns the value of its entry in CHOICES, each of which is (keys value description).
Any other key is refused; but if OTHERWISE is given, it is put back and that is returned."
  (do-forever
    (show-prompt "~A" prompt)
    (let* ((key (read-input))
           (choice (and (fixp key)
                        (or (find key choices :key #'first :test #'memq)
                            (and (printing-key-p key) (find (char-downcase key) choices :key #'first :test #'memq))))))
      (typein-line "")
      (cond (choice (send-if-handles *terminal-io* :make-complete)
                    (return (second choice)))
            ((eq key #\c-g) (barf))
            ((memq key hemlock-help-keys)
             (with-hemlock-pop-up
               (loop for (keys nil description) in choices
                     do (format t "~28A~A~%" (format nil "~{~A~^, ~}" (mapcar #'hemlock-key-name keys)) description))))
            (otherwise (unread-input key)
                       (return otherwise))
            (t (unread-input key)
               (read-key)
               (beep))))))

(defmethod (hemlock-style :y-or-n-p) (question)
  (hemlock-ask (format nil "~A (y or n)" question) `((,hemlock-yes-keys t "Yes.") (,hemlock-no-keys nil "No."))))

;;; Prompts for text

(defcom hemlock-abort-parse "Gives up the command that is prompting." ()
  (exit-mini-buffer nil))

(defun hemlock-step-history (steps)
  (let ((position (+ steps (if (and (consp *last-command-type*) (eq (first *last-command-type*) 'echo-history))
                               (second *last-command-type*)
                             -1))))
    (setq *current-command-type* *last-command-type*)
    (unless (< -2 position (length *hemlock-echo-history*))
      (barf "There is no more history."))
    (setq *current-command-type* (list 'echo-history position))
    (set-mini-buffer-string (if (minusp position) "" (nth position *hemlock-echo-history*)))
    dis-text))

(defcom hemlock-previous-parse "Brings back the input before this one." ()
  (hemlock-step-history *numeric-arg*))

(defcom hemlock-next-parse "Brings back the input after this one." ()
  (hemlock-step-history (- *numeric-arg*)))

(defcom hemlock-help-on-parse "Tells what can be typed here." (km)
  (with-hemlock-pop-up
    (format t "Return confirms, and takes the default if nothing was typed.  Tab inserts the default.~@
               C-p and C-n bring back earlier inputs, and C-g gives up.~%")))

(defun hemlock-file-completions ()
  "The part of the input that names a directory, and the files there that the rest may be the start of."
  (let* ((typed (mini-buffer-string))
         (pattern (fs:wildcard-defaulted (string-append typed "*") (whole-directory *completing-defaults*))))
    (values (substring typed 0 (1+ (or (string-reverse-search-set '(#/: #/; #// #/>) typed) -1)))
            (loop for (file) in (rest (fs:directory-list (newest pattern)))
                  unless (and (stringp (send file :type))
                              (mem #'string-equal (send file :type) *hemlock-ignore-file-types*))
                    collect (name-and-type file)))))

(defcom hemlock-complete-file "Completes the file's name as far as the files allow." ()
  (multiple-value-bind (directory names) (hemlock-file-completions)
    (set-mini-buffer-string (string-append directory (common-start (or names (barf "No completion.")))))
    (when (rest names)
      (beep)))
  dis-text)

(defcom hemlock-list-files "Lists the files that the input may be the start of." (km)
  (list-completions (nth-value 1 (hemlock-file-completions))))

(defun hemlock-echo-comtab (parent help-command &rest bindings)
  (set-comtab (make-comtab :parent parent) (list* "Home" help-command "C-_" help-command "Help" help-command bindings)))

(defvar *hemlock-string-comtab*
        (hemlock-echo-comtab (send (style-of 'hemlock) :comtab) 'hemlock-help-on-parse
                             "Return" 'com-end-of-mini-buffer "C-G" 'hemlock-abort-parse
                             "Tab" 'com-yank-default-string "C-I" 'com-yank-default-string
                             "C-P" 'hemlock-previous-parse "C-N" 'hemlock-next-parse
                             "Up" 'hemlock-previous-parse "Down" 'hemlock-next-parse
                             "Mouse-L-1" 'com-mouse-mark-region))
(defvar *hemlock-keyword-comtab*
        (hemlock-echo-comtab *hemlock-string-comtab* 'com-list-completions
                             "Altmode" 'com-complete "Space" 'com-self-insert-and-complete
                             "Return" 'com-complete-and-exit))
(defvar *hemlock-file-comtab*
        (hemlock-echo-comtab *hemlock-string-comtab* 'hemlock-list-files
                             "Altmode" 'hemlock-complete-file "Space" 'hemlock-complete-file))

(defmethod (hemlock-style :read-string) (prompt default initial position zmacs-comtab)
  (let* ((*mode-line-note* nil)
         (string (edit-in-mini-buffer (selectq (answer-kind zmacs-comtab)
                                        (:name *hemlock-keyword-comtab*)
                                        (:file *hemlock-file-comtab*)
                                        (otherwise *hemlock-string-comtab*))
                                      initial position
                                      (list (format nil "~A~:[ [~A]~;~]" prompt (member default '(nil "")) default)))))
    (remember string '*hemlock-echo-history*)
    string))

(defun hemlock-prompt-integer (prompt &optional default)
  (let ((string (read-string prompt :default (and default (format nil "~D" default)))))
    (or (ignore-errors (parse-integer string)) (barf "~S is not an integer." string))))

(defun hemlock-prompt-expression (prompt)
  (parse-expression (read-string prompt)))

(defun hemlock-prompt-buffer (prompt &key default may-create)
  (multiple-value-bind (entry name)
      (completing-read prompt (loop for buffer in *zmacs-buffer-list* collect (cons (send buffer :name) buffer))
                       :mode (if may-create :permissive :strict) :default (and default (send default :name)))
    (cond (entry (cdr entry))
          ((equal name "") (barf "A buffer needs a name."))
          (t (make-buffer name 'fundamental-mode)))))

;;; File names

(defstylevariable *hemlock-pathname-defaults* "GAZONK.DEL" :anything
  "The file last named, from which the default is made in a buffer that has no file.")
(defstylevariable *hemlock-last-resort-pathname-defaults* "GAZONK" :anything
  "The name to offer where a buffer's own name would make a poor one.")
(defstylevariable *hemlock-last-resort-pathname-defaults-function* 'hemlock-last-resort-pathname :anything
  "Gives the default pathname for a buffer that has no file and whose name is not just letters and digits.")

(defun hemlock-sticky-pathname ()
  (fs:merge-typed-pathname (string *hemlock-pathname-defaults*) (fs:user-homedir)))

(defun hemlock-last-resort-pathname (ignore)
  (fs:merge-typed-pathname (string *hemlock-last-resort-pathname-defaults*) (hemlock-sticky-pathname)))

(defun hemlock-default-pathname (&optional (buffer *interval*))
  (let ((name (send buffer :name)))
    (cond ((send-if-handles buffer :default-pathname))
          ((every (listarray name) #'alphanumericp) (send (hemlock-sticky-pathname) :new-name (string-upcase name)))
          (t (funcall *hemlock-last-resort-pathname-defaults-function* buffer)))))

(defun hemlock-prompt-file (prompt &key default must-exist)
  "Reads a file's name. DEFAULT gives the directory to a name, or the name to a directory."
  (let* ((default (send (fs:merge-typed-pathname (string (or default (hemlock-default-pathname))) (fs:user-homedir))
                        :new-version nil))
         (typed (read-pathname-string prompt default))
         (pathname (fs:merge-typed-pathname typed default
                                            (and (send (fs:parse-pathname typed nil default) :name) :unspecific))))
    (when (and must-exist (not (probef pathname)))
      (barf "There is no file ~A." (file-title pathname)))
    (setq *hemlock-pathname-defaults* pathname)))
