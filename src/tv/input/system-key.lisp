;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The System key selects a program by a letter.

(defvar *system-keys* nil "An alist of (character find documentation create). See ADD-SYSTEM-KEY.")

(defun add-key-entry (entry alist)
  "ALIST with ENTRY in place of any other for its character, in the order of the characters."
  (sortcar (cons entry (copylist (remq (assq (first entry) alist) alist))) #'<))

(defun key-upcase (char)
  "CHAR as an integer, with its letter in upper case."
  (dpb (char-upcase (ldb %%kbd-char (char-int char))) %%kbd-char (char-int char)))

(defun add-system-key (char find documentation &optional (create t))
  "Makes System CHAR select FIND: a window, a flavor of window, or a form that gives either.
If there is no such window, CREATE makes one: T for one of that flavor, another flavor, a form, or NIL not to."
  (setq *system-keys* (add-key-entry (list (key-upcase char) find documentation create) *system-keys*))
  nil)

(defun remove-system-key (char)
  "Makes System CHAR do nothing."
  (setq *system-keys* (remq (assq (key-upcase char) *system-keys*) *system-keys*))
  nil)

(defun find-window-of-flavor (flavor-name)
  "The most recently selected window of that flavor, other than the selected one, or NIL."
  (loop for window in (previous-windows)
        when (typep window flavor-name)
          return window))

(defun selected-team ()
  "The window that stands for the selected one in PREVIOUSLY-SELECTED-WINDOWS, or NIL."
  (and selected-window (send selected-window :alias-for-selected-windows)))

(defun select-or-create-window-of-flavor (flavor-name)
  "Selects a window of that flavor, making one if there is none. Returns it."
  (let ((window (or (find-window-of-flavor flavor-name)
                    (and (typep (selected-team) flavor-name) (selected-team))
                    (make-instance flavor-name :superior default-screen))))
    (send window :mouse-select)
    window))

(defun kbd-sys (&rest ignore)
  "What the System key does, in the keyboard process: reads another key and acts on it."
  (let* ((key (kbd-next-key))
         (char (key-upcase (ldb %%kbd-char key)))
         (entry (assq char *system-keys*)))
    (cond (entry (run-holding-keyboard "System Key"
                                       #'(lambda () (system-key-select entry (ldb-test %%kbd-control key)))))
          ((memq char '(#\help #/?)) (run-holding-keyboard "System Help" #'system-key-help))
          ((≠ char #\rubout) (beep nil default-screen)))))

(defun system-key-select (entry new-p)
  "Selects the window that ENTRY of *SYSTEM-KEYS* asks for. With NEW-P makes one whether or not there is one."
  (let* ((find (if (consp (second entry)) (eval (second entry)) (second entry)))
         (create (fourth entry))
         (current (selected-team))
         (current-p (and (symbolp find) (typep current find)))
         (window (cond ((not (symbolp find)) find)
                       ((and (not new-p) (find-window-of-flavor find)))
                       ((or (null create) (and current-p (not new-p))) nil)
                       ((symbolp create) (make-instance (if (eq create t) find create) :superior default-screen))
                       (t (eval create)))))
    (cond ((typep window 'sheet)
           (send window :mouse-select)
           ;; Typing the key again goes on to a third window of the kind, not back to the first.
           (when (and current-p (not new-p) (memq current (previous-windows)))
             (remember-previous-window current :end)))
          (current-p (send current :mouse-select)
                     (beep nil current))
          ((symbolp create) (beep nil default-screen)))))

(defun system-key-help ()
  "Shows what can be typed after System."
  (with-pop-up-text (stream "System Key Help")
    (format stream "Type System, then one of these keys, to select a program:~2%")
    (loop for (char nil documentation) in *system-keys*
          do (format stream "  ~:C~16T~A~%" char documentation))
    (format stream "~%Typing it again selects another window of the same kind.~@
                    With Control on the second key, a new window is made.~@
                    System Rubout does nothing.~%")))
