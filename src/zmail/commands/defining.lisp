;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What ZMail's commands have in common.

(defvar *zmail-command-button* :kbd "How this command was given: :LEFT, :MIDDLE, :RIGHT or :KBD.")

(defvar *command-msgs* :selected "The messages that the Experimental boxes or Map Over have chosen for this command.")

(defvar *zmail-comtab* (make-comtab :parent nil :fold-case t) "The keys and named commands of ZMail's top level.")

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

(defun choose-alternative (alternatives &optional label)
  (zmail-menu-choose (alternative-items alternatives) label))

(defun mode-for-button (left middle alternatives)
  "LEFT or MIDDLE, as the button was; for the right button, one of ALTERNATIVES from a menu."
  (selectq *zmail-command-button*
    (:middle middle)
    (:right (values (choose-alternative alternatives)))
    (otherwise left)))

(defun read-mail-pathname (prompt &optional (default (primary-mail-pathname)))
  "Ask for the name of a mail file."
  (send (read-defaulted-pathname (string-append prompt ":") default (send default :type)) :new-version :newest))

(defun read-date (prompt)
  (time:parse-universal-time (typein-line-readline prompt)))

(defun read-summary-click ()
  "Wait for a click on a summary line, and return its message; or NIL if End is typed."
  (send *editor* :show-pane 'summary)
  (loop (redisplay)
        (let ((input (read-input)))
          (cond ((eql input #\end) (return nil))
                ((memq input '(#\abort #\c-g)) (barf "Aborted."))
                ((and (listp input) (eq (car input) :summary-line)) (return (second input)))
                (t (beep))))))

(defun choose-msg-from-summary (purpose)
  (typein-line "Click on the summary line of the message ~A." purpose)
  (prog1 (or (read-summary-click) (barf))
         (typein-line "")))

(defun zmail-typeout ()
  "The stream for a command's listings."
  (send *editor* :show-pane 'message)
  *standard-output*)

(tv:add-typeout-item-type *typeout-item-types* zmail-msg "Show" select-msg-anywhere t "Show this message.")
(tv:add-typeout-item-type *typeout-item-types* zmail-buffer "Show" select-zmail-buffer t "Show this buffer.")
