;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Layouts: the arrangement of a screen as plain data, which outlasts the windows that it describes.

(defconst layout-version 1
  "The version of the data that DESCRIBE-SCREEN-LAYOUT returns.")

(defvar *layouts* nil
  "An alist from the names of the layouts that the user has saved to their descriptions.")

(defun layout-window-p (window)
  "True if WINDOW is one that a layout could make again: a program of its own, rather than part of another's work."
  (and (null (sheet-temporary-bit-array window))
       (or (typep window 'split-screen-frame) (send window :name-for-selection))
       (not (memq window (resource-windows)))
       (not (send-if-handles window :background-p))))

(defun resource-windows ()
  "Every window that belongs to a window resource."
  (let ((windows nil))
    (dolist (resource window-resource-list windows)
      (map-resource #'(lambda (window &rest ignore) (push window windows)) resource))))

(defun describe-inferiors (sheet exposed-only-p)
  "A property list for each of SHEET's inferiors that belongs in a layout, the topmost first."
  (loop for window in (sheet-inferiors sheet)
        for flavor = (type-of window)
        when (and (layout-window-p window) (symbol-package flavor) (or (sheet-exposable-p window) (not exposed-only-p)))
          collect `(:flavor (,(package-name (symbol-package flavor)) ,(get-pname flavor))
                    :name ,(string (send window :name))
                    :edges ,(sheet-rectangle window)
                    :status ,(cond ((send window :self-or-substitute-selected-p) :selected)
                                   ((sheet-exposable-p window) :exposed)
                                   (t :deexposed))
                    ,@(and (typep window 'split-screen-frame)
                           `(:panes ,(describe-inferiors window exposed-only-p))))))

(defun describe-screen-layout (&optional (screen main-screen) exposed-only-p)
  "The arrangement of SCREEN's windows, as a list that can be printed, read, and given to RESTORE-SCREEN-LAYOUT."
  (list :version layout-version
        :size (sheet-inside-size-list screen)
        :windows (describe-inferiors screen exposed-only-p)))

(defun layout-flavor (description)
  "The flavor that a window's DESCRIPTION names."
  (destructuring-bind (package-name name) (getf description :flavor)
    (let ((flavor (and (find-package package-name) (intern-soft name package-name))))
      (unless (and flavor (si:flavor-defined-p flavor))
        (ferror nil "The flavor ~A:~A of the window ~A is not defined." package-name name (getf description :name)))
      flavor)))

(defun layout-candidates (sheet)
  "The windows in SHEET that a layout may use."
  (loop for window in (sheet-inferiors sheet)
        when (layout-window-p window)
          append (cons window (and (typep window 'split-screen-frame) (layout-candidates window)))))

(defun layout-descriptions (descriptions)
  "DESCRIPTIONS, and those of their panes."
  (loop for description in descriptions
        append (cons description (layout-descriptions (getf description :panes)))))

(defun match-layout (descriptions windows)
  "An alist from DESCRIPTIONS to those of WINDOWS that they stand for: of the same flavor, and if possible name."
  (let ((matches nil))
    (dolist (by-name-p '(t nil) matches)
      (dolist (description descriptions)
        (unless (assq description matches)
          (loop with flavor = (ignore-errors (layout-flavor description))
                for window in windows
                when (and (eq (type-of window) flavor)
                          (not (rassq window matches))
                          (or (not by-name-p) (equal (string (send window :name)) (getf description :name))))
                  return (push (cons description window) matches)))))))

(defun make-layout-window (description superior edges)
  "A new window for DESCRIPTION. It keeps its name, unless that is a numbered one which another may have by now."
  (let ((flavor (layout-flavor description))
        (name (getf description :name)))
    (make-instance flavor :superior superior :edges edges
                   :name (and (not (eql 0 (string-search (string-capitalize-words (string flavor)) name))) name))))

(defun restore-window (description superior matches scale)
  "Puts in SUPERIOR the window that MATCHES has for DESCRIPTION, or a new one. SCALE converts its edges.
Returns the window that should be selected, if that is this one or inside it."
  (let* ((edges (funcall scale (getf description :edges)))
         (window (or (cdr (assq description matches))
                     (make-layout-window description superior edges))))
    (unless (eq (sheet-superior window) superior)
      (send window :deactivate)
      (send window :set-superior superior))
    (unless (equal edges (sheet-rectangle window))
      (send window :deexpose))
    (sheet-try-edges window edges)
    (send window :activate)
    (let ((selected (restore-windows (getf description :panes) window matches scale)))
      (unless (eq (getf description :status) :deexposed)
        (send window :expose))
      (or selected (and (eq (getf description :status) :selected) window)))))

(defun restore-windows (descriptions superior matches scale)
  "Restores the windows of DESCRIPTIONS, the lowest first. Returns the one that should be selected, or NIL."
  (let ((selected nil))
    (dolist (description (reverse descriptions) selected)
      (setq selected (or (reporting-errors ("restoring a layout") (restore-window description superior matches scale))
                         selected)))))

(defun restore-screen-layout (layout &optional (screen main-screen))
  "Arranges SCREEN as LAYOUT describes, in proportion if its size has changed. Makes any window that is missing."
  (unless (and (consp layout) (eql (getf layout :version) layout-version))
    (ferror nil "~S is not a layout of version ~D." layout layout-version))
  (sheet-dismiss-temporary-inferiors screen)
  (delaying-screen-management
    (let* ((descriptions (getf layout :windows))
           (selected (restore-windows descriptions screen
                                      (match-layout (layout-descriptions descriptions) (layout-candidates screen))
                                      #'(lambda (edges)
                                          (scale-edges edges (getf layout :size) (sheet-inside-size-list screen))))))
      (when selected
        (send selected :select))
      nil)))

;;; The System menu's Layouts

(defun save-layout ()
  "Asks for a name, and remembers under it the windows that are in view."
  (let ((name (format nil "Layout ~D" (1+ (length *layouts*)))))
    (when (confirm-variable-values `((,(locf name) "Name" :string)) "Save this layout" :extra-width 30)
      (setq *layouts* (append (remq (assoc name *layouts*) *layouts*)
                              (list (cons name (describe-screen-layout main-screen t))))))))

(defun choose-layout ()
  "Offers the layouts that have been saved, and to save another."
  (menu-choose `(("Just Lisp" :eval (send (idle-lisp-listener) :mouse-select)
                  :documentation "Fill the screen with a Lisp listener.")
                 ,@(loop for (name . layout) in *layouts*
                         collect `(,name :eval (restore-screen-layout ',layout)
                                   :documentation "Arrange the screen as it was when this was saved."))
                 ("Save This" :funcall save-layout :font :menu-standout
                  :documentation "Add the present arrangement to this menu."))
               "Screen layouts"))
