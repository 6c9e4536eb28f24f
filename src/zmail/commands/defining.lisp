;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What ZMail's commands have in common.

(defvar *zmail-command-button* :kbd "How this command was given: :LEFT, :MIDDLE, :RIGHT or :KBD.")

(defvar *command-msgs* :selected "The messages that the Experimental boxes or Map Over have chosen for this command.")

(defvar *zmail-comtab* (make-comtab :parent nil :fold-case t) "The keys and named commands of ZMail's top level.")

(defvar *menu-comtab* nil "The comtab of a mode, such as the profile editor, whose menus are to be obeyed.")

(defvar *summary-click-answer* nil
  "While the minibuffer can be answered by a click on the summary, the function that makes the answer of a message.")

(defmacro define-zmail-command (name documentation options &body body)
  "Define the command NAME, which begins with COM-ZMAIL-, and offer it to X.
OPTIONS may have :MSG or :BUFFER, if it needs one selected, and (:KEYS key...)."
  `(progn (defcom ,name ,documentation ((:name ,(string-capitalize-words (substring (string name) 10))))
            ,@(and (memq :buffer options) '((require-zmail-buffer)))
            ,@(and (memq :msg options) '((require-msg)))
            ,@body
            dis-none)
          (set-comtab *zmail-comtab*
                      ',(loop for key in (cdr (assq :keys (subset #'listp options))) nconc (list key name))
                      '(,name))))

(defun require-zmail-buffer ()
  (or *zmail-buffer* (barf "No mail has been read in. Type G to get yours.")))

(defun require-msg ()
  (require-zmail-buffer)
  (or *msg* (barf "~A has no messages." *zmail-buffer*)))

(defun command-msgs ()
  "The messages that this command acts on: usually just the selected one."
  (if (eq *command-msgs* :selected) (list *msg*) *command-msgs*))

(defun numbered-msg (number)
  "The message with that number in the selected buffer."
  (if (≤ 1 number (send *zmail-buffer* :count))
      (aref (send *zmail-buffer* :msgs) (1- number))
    (barf "There is no message ~D. ~A has ~D." number *zmail-buffer* (send *zmail-buffer* :count))))

(defun button-named (mask)
  (cond ((bit-test 4 mask) :right) ((bit-test 2 mask) :middle) (t :left)))

(defun zmail-menu-choose (items &optional label)
  "Pop up a menu and return the value chosen, and the button. Leaving it ends the command."
  (redisplay)
  (let ((choice (tv:menu-choose (loop for item in items
                                      collect (if (eq (cadr item) :value) (item-for-each-button item) item))
                                label)))
    (if (and choice (neq (car choice) :abort))
        (values (car choice) (cdr choice))
      (barf))))

(defun item-for-each-button (item)
  `(,(car item) :buttons ,(loop for button in '(:left :middle :right)
                                collect (list (car item) :value (cons (third item) button)))
    ,@(cdddr item)))

(defun menu-action (name value documentation)
  "A menu item that does something other than stand for a thing, and so is in italics."
  (list name :value value :font :menu-standout :documentation documentation))

(defun choose-alternative (alternatives &optional explanations)
  "Pop up a menu of keywords, as for ALTERNATIVE-ITEMS. Returns the one chosen, and the button."
  (zmail-menu-choose (alternative-items alternatives explanations)))

(defun mode-for-button (left middle alternatives &optional explanations)
  "LEFT or MIDDLE, as the button was; for the right button, one of ALTERNATIVES from a menu."
  (selectq *zmail-command-button*
    (:middle middle)
    (:right (values (choose-alternative alternatives explanations)))
    (otherwise left)))

(tv:defwindow-resource zmail-multiple-menu ()
  :make-window (tv:momentary-multiple-menu)
  :initial-copies 0)

(defun choose-several (label items-function chosen new-label new-function)
  "Let the user turn on and off the items that ITEMS-FUNCTION gives, starting from the values CHOSEN.
Returns the values that are on. The box NEW-LABEL calls NEW-FUNCTION, which makes another item."
  (loop as items = (funcall items-function)
        do (redisplay)
           (selectq (using-resource (menu zmail-multiple-menu)
                      (send menu :set-item-list items)
                      (send menu :set-label label)
                      (send menu :set-menu-margin-choices
                            `((,new-label :value :new :documentation "Add another to this menu.")
                              ("Abort" :value :abort :documentation "Change nothing.")
                              ("Do It" :value :do-it :documentation "Use those that are highlighted.")))
                      (send menu :set-highlighted-items (subset #'(lambda (item) (member (third item) chosen)) items))
                      (prog1 (send menu :choose)
                             (setq chosen (send menu :highlighted-values))))
             (:new (condition-case () (funcall new-function) (barf nil)))
             (:do-it (return chosen))
             (otherwise (barf)))))

(defun choose-or-abort (variables &rest options)
  "Pop up TV:CHOOSE-VARIABLE-VALUES with the boxes Do It and Abort. True after the first."
  (redisplay)
  (neq (apply #'tv:choose-variable-values variables
              :extra-width 20 :margin-choices '("Do It" ("Abort" (throw 'tv:choose-variable-values :abort))) options)
       :abort))

(defun read-buffer-name-for-mail ()
  (let ((name (string-trim *blanks* (typein-line-readline "Name of the new buffer:"))))
    (if (equal name "") "Temp" name)))

(defun string-items (strings)
  (loop for string in strings collect (list string :value string)))

(defun read-mail-pathname (prompt &optional (default (primary-mail-pathname)))
  "Ask for the name of a mail file."
  (send (read-defaulted-pathname (string-append prompt ":") default (send default :type)) :new-version :newest))

(defun read-date (prompt)
  "Ask for a date, and return its universal time."
  (time:parse-universal-time (typein-line-readline prompt)))

(defun blip-of-type-p (input type)
  (and (listp input) (eq (car input) type)))

(defun read-mode-input ()
  "Update the screen and wait for a key or a click. What other processes ask for meanwhile is done at once."
  (loop as input = (progn (redisplay) (read-input))
        while (blip-of-type-p input :execute)
        do (apply (second input) (cddr input))
        finally (return input)))

(defun read-summary-click ()
  "Wait for a click on a summary line, and return its message; or NIL if End is typed."
  (send *editor* :show-pane 'summary)
  (loop (let ((input (read-mode-input)))
          (cond ((eql input #\end) (return nil))
                ((memq input '(#\abort #\c-g)) (barf "Aborted."))
                ((blip-of-type-p input :summary-line) (return (second input)))
                ((eql input #\c-m-v) (com-zmail-scroll-summary-window))
                (t (beep))))))

(defmacro keeping-configuration (&body body)
  "Run BODY, which may lay ZMail's frame out in another way, and then put the frame back as it was."
  `(call-keeping-configuration #'(lambda () . ,body)))

(defun call-keeping-configuration (function)
  (let ((configuration (send *editor* :configuration))
        (window (send *editor* :current-window)))
    (unwind-protect (funcall function)
      (send *editor* :use-configuration configuration window))))

(defun choose-msg-from-summary (purpose)
  (typein-line "Click on the summary line of the message ~A." purpose)
  (prog1 (or (read-summary-click) (barf))
         (typein-line "")))

(defun zmail-typeout ()
  "The stream for a command's listings."
  (send *editor* :show-pane 'message)
  *standard-output*)

(tv:add-typeout-item-type *typeout-item-types* zmail-msg "Show" select-msg-anywhere t "Show this message.")
(tv:add-typeout-item-type *typeout-item-types* zmail-buffer "Show" select-buffer-or-file t "Show this buffer.")
