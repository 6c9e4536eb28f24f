;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Changing variables and keys from inside the editor.

(defun variable-alist (&optional (variables *variables*))
  (sortcar (mapcar #'(lambda (variable) (cons (title-of variable) variable)) variables) #'string-lessp))

(defun read-variable (prompt &optional (variables *variables*))
  (cdr (completing-read prompt (variable-alist variables))))

(defun variable-value-string (variable)
  "The value of VARIABLE as Set Variable takes it."
  (let ((value (symeval variable))
        (*print-base* 10))
    (selectq (get variable 'variable-type)
      (:char-list (apply #'string-append "" value))
      (:string value)
      (otherwise (prin1-to-string value)))))

(defun value-suits-p (value type)
  (selectq type
    (:boolean (memq value '(t nil)))
    ((:fixnum :pixels) (fixp value))
    (:fixnum-or-nil (or (null value) (fixp value)))
    (:number (numberp value))
    (:syntax-table (and (arrayp value) (= (array-length value) 256)))
    (:string (stringp value))
    (:string-or-nil (or (null value) (stringp value)))
    (:keyword (or (memq value '(t nil)) (keywordp value)))
    (otherwise t)))

(defun parse-variable-value (string type)
  (selectq type
    (:char-list (listarray string))
    (:string string)
    (otherwise
     (let ((value (let ((*read-base* 10)) (parse-expression string))))
       (unless (value-suits-p value type)
         (barf "~S is not of the type ~A." value (title-of type)))
       value))))

(defun print-variable (variable &optional documentation-p)
  (let ((value (symeval variable)))
    (format t "~&~40A " (string-append (title-of variable) ":"))
    (selectq (get variable 'variable-type)
      (:pixels (multiple-value-call #'format t "~D pixels (~D spaces and ~D pixels)" value (floor value (spaces 1))))
      (:char-list (format t "~A" (keys-string value)))
      (otherwise (format t "~A" (summarize (variable-value-string variable) 70))))
    (format t "~%~:[~;~A~%~]" documentation-p (documentation variable 'variable))))

(defun print-variables (variables)
  (loop for (nil . variable) in (variable-alist variables)
        do (print-variable variable *numeric-arg-p*))
  dis-none)

(defcom com-describe-variable "Tells the value and the purpose of one of the editor's variables." (km)
  (print-variable (read-variable "Describe variable:") t)
  dis-none)

(defcom com-set-variable "Changes one of the editor's variables." (km)
  (let* ((variable (read-variable "Set variable:"))
         (type (get variable 'variable-type)))
    (print-variable variable t)
    (set variable (parse-variable-value (read-string (format nil "New value (~A):" (title-of type))
                                                     :initial (variable-value-string variable) :position 0)
                                        type)))
  dis-all)

(defcom com-list-variables "Lists the editor's variables. With an argument, also tells what each is for." (km)
  (print-variables *variables*))

(defcom com-variable-apropos "Lists the editor's variables whose names contain a string.
With an argument, also tells what each is for." (km)
  (let ((pattern (read-pattern "List the variables whose names contain:")))
    (print-variables (or (subset #'(lambda (variable) (string-matches-p pattern (title-of variable))) *variables*)
                         (barf "No variable has that in its name.")))))

(defun option-line (variable)
  (let ((*print-base* 10)
        (value (symeval variable)))
    (format nil "~40A ~:[~S~;~{~:C~^ ~}~]" (string-append (title-of variable) ":")
            (eq (get variable 'variable-type) :char-list) value)))

(defun parse-option-line (line)
  "The variable that a line of Edit Options names, and the value that it gives."
  (let* ((colon (or (string-search-char #/: line) (barf "A colon is missing in: ~A" line)))
         (variable (or (cdr (ass #'string-equal (substring line 0 colon) (variable-alist)))
                       (barf "There is no variable ~A." (substring line 0 colon))))
         (text (substring line (1+ colon))))
    (list variable (selectq (get variable 'variable-type)
                     (:char-list (mapcan #'parse-keys (split-string text *blanks*)))
                     (:string (string (parse-variable-value text :string-or-nil)))
                     (otherwise (parse-variable-value text (get variable 'variable-type)))))))

(defcom com-edit-options "Lets you edit a list of the editor's variables and their values. End sets them." ()
  (let* ((old (loop for (nil . variable) in (variable-alist)
                    unless (eq (get variable 'variable-type) :syntax-table) collect (option-line variable)))
         (lines (split-string (edit-temporary-text (format nil "~{~A~%~}" old) "Edit Options") '(#\return))))
    (loop for (variable value) in (mapcar #'parse-option-line (subset-not #'(lambda (line) (member line old)) lines))
          do (set variable value)))
  dis-all)

(defun user-local-variables ()
  (set-difference (mapcar #'car (local-variables *interval*)) (send *interval* :get 'mode-variables)))

(defcom com-make-local-variable "Gives this buffer its own value of a variable." (km)
  (let ((variable (read-variable "Make local the variable:")))
    (set-local-variable variable (symeval variable)))
  dis-none)

(defcom com-kill-local-variable "Makes this buffer use the global value of a variable again." (km)
  (kill-local-variable (read-variable "Kill the local variable:" (mapcar #'car (local-variables *interval*))))
  dis-none)

(defcom com-list-local-variables "Lists the variables that have been made local to this buffer." (km)
  (print-variables (or (user-local-variables) (barf "No variable has been made local."))))

;;; Keys

(defun install-on-keys (command)
  "Asks for keys and for how widely they are to count, and connects them to COMMAND."
  (let ((keys (nth-value 1 (read-key-sequence "Type the keys to change:"))))
    (unless (ask-y-or-n "~:[Connect ~A to ~A~;Make ~A undefined~]?"
                        (eq command :undefined) (keys-string keys) (command-name command))
      (barf))
    (bind-keys (selectq (ask-choice "WZA" "In this Window's editor, in all of ZMACS, or in All editors?")
                 (#/W (private-comtab))
                 (#/Z *zmacs-comtab*)
                 (#/A *standard-comtab*))
               keys command))
  dis-none)

(defun private-comtab ()
  "A comtab that only the current editor uses."
  (let ((comtab (send *editor* :comtab)))
    (unless (eq (comtab-owner comtab) *editor*)
      (setq comtab (make-comtab :parent comtab))
      (setf (comtab-owner comtab) *editor*)
      (send *editor* :set-comtab comtab))
    comtab))

(defcom com-define-character "Connects keys to a command." (km)
  (install-on-keys (read-command-name "Command to connect:")))

(defcom com-undefine-character "Makes keys mean nothing." (km)
  (install-on-keys :undefined))

(defcom com-install-command "Connects keys to a Lisp function of no arguments." (km)
  (let ((function (typein-line-read "Function to connect:")))
    (unless (and (symbolp function) (fboundp function))
      (barf "~S is not a defined function." function))
    (install-on-keys function)))

(set-comtab *standard-comtab* nil
            '(com-describe-variable com-set-variable com-list-variables com-variable-apropos com-edit-options
              com-make-local-variable com-kill-local-variable com-list-local-variables
              com-define-character com-undefine-character com-install-command))
