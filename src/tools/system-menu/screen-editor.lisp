;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Edit Screen: rearranging the inferiors of a screen, or of any window, by pointing at them.

(defun await-left-click (documentation)
  "Grabs the mouse for a click. Returns its x and y, or NIL unless it is the left button."
  (with-mouse-grabbed
    (setq who-line-mouse-grabbed-documentation (format nil "L: ~A.  M: Cancel." documentation))
    (multiple-value-bind (buttons x y) (mouse-await-click)
      (and (= buttons 1) (values x y)))))

(defun point-at-window (verb &optional (superior mouse-sheet))
  "The inferior of SUPERIOR that the user clicks on in order to VERB it, or NIL."
  (multiple-value-bind (x y) (await-left-click (format nil "~A the window under the mouse" verb))
    (loop for window = (and x (window-under-mouse nil nil x y)) then (sheet-superior window)
          while window
          when (eq (sheet-superior window) superior)
            return window)))

(defun expand-all-windows (superior)
  "Grows each exposed inferior of SUPERIOR until it meets the others."
  (dolist (window (sheet-exposed-inferiors superior))
    (expand-window window)))

(defconst edge-reach 10
  "How near an edge a click must be to pick it.")

(defun edges-near (superior x y)
  "Each (window . side) for the edges of SUPERIOR's exposed inferiors at (X, Y). A side is an index into the edges."
  (loop for window in (sheet-exposed-inferiors superior)
        for edges = (sheet-rectangle window)
        when (rectangles-overlap-p edges (list (- x edge-reach) (- y edge-reach) (+ x edge-reach) (+ y edge-reach)))
          nconc (loop for edge in edges
                      for coordinate in (list x y x y)
                      for side from 0
                      when (< (abs (- edge coordinate)) edge-reach)
                        collect (cons window side))))

(defun moved-edges (window picked superior x y)
  "The edges of WINDOW in SUPERIOR, if those that are PICKED went to (X, Y) of the mouse sheet."
  (multiple-value-bind (x y) (mouse-position-in superior x y)
    (rectangle-intersection (loop for edge in (sheet-rectangle window)
                                  for coordinate in (list x y x y)
                                  for side from 0
                                  collect (if (member (cons window side) picked) coordinate edge))
                            (sheet-inside-rectangle superior))))

(defun move-window-edges (superior)
  "Has the user pick an edge or a corner and put it elsewhere. All the windows that meet there are reshaped."
  (let* ((picked (multiple-value-bind (x y) (await-left-click "Pick the edge or corner under the mouse")
                   (and x (multiple-value-call #'edges-near superior (mouse-position-in superior x y)))))
         (windows (remove-duplicates (mapcar #'car picked))))
    (multiple-value-bind (x y)
        (and picked
             (multiple-value-bind (dx dy) (mouse-sheet-offsets superior)
               (with-mouse-grabbed
                 (mouse-use-glyph :plus)
                 (mouse-choose-point "Put it here" t
                                     #'(lambda (x y)
                                         (mapcar #'+ (moved-edges (first windows) picked superior x y)
                                                 (list dx dy dx dy)))))))
      (when x
        (arrange-windows (loop for window in windows
                               collect (list window (moved-edges window picked superior x y) t)))))))

(defun arrange-windows (arrangement)
  "Obeys each (window edges exposed-p) of ARRANGEMENT, the last first. Changes nothing unless all the edges will do."
  (loop for (window edges) in arrangement
        do (multiple-value-bind (valid-p problem) (lexpr-send window :set-edges (append edges '(:verify)))
             (unless valid-p
               (ferror nil "~A cannot have those edges. ~A" (window-title window) problem))))
  (delaying-screen-management
    (let ((selected selected-window))
      (loop for (window edges) in arrangement
            unless (equal edges (sheet-rectangle window))
              do (send-unasked window :deexpose))
      (loop for (window edges exposed-p) in (reverse arrangement)
            do (lexpr-send window :set-edges edges)
               (when exposed-p
                 (send-unasked window :expose)))
      (when selected
        (reselect-window selected)))))

(defun window-arrangement (superior)
  "The present places of SUPERIOR's inferiors, for ARRANGE-WINDOWS."
  (loop for window in (sheet-inferiors superior)
        collect (list window (sheet-rectangle window) (sheet-exposable-p window))))

(defconst screen-editor-items
          '(("Move" :value (:window move-window) :documentation "Point at a window, then at its new place.")
            ("Reshape" :value (:window reshape-window) :documentation "Point at a window, then at its new corners.")
            ("Move Edge" :value (:superior move-window-edges)
             :documentation "Move an edge or a corner, in all the windows that meet there.")
            ("Expand" :value (:window expand-window) :documentation "Make a window fill the room around it.")
            ("Expand All" :value (:superior expand-all-windows) :documentation "Make the windows fill the room.")
            ("Expose" :value (:window show-window) :documentation "Bring a window to the top.")
            ("Bury" :value (:window bury-window) :documentation "Put a window beneath all the others.")
            ("Kill" :value (:window kill-window) :documentation "Get rid of a window, after asking.")
            ("Attributes" :value (:window edit-window-attributes) :documentation "Change a window's attributes.")
            ("Create" :value (:superior system-menu-create) :documentation "Make a new window.")
            ("Undo" :value (:undo) :documentation "Put the windows back where they were before the last command.")
            ("Exit" :value nil :documentation "Stop editing the screen."))
  "The screen editor's menu. A command is a function of a :WINDOW that the user points at, or of the :SUPERIOR.")

(defun edit-screen (&optional (superior mouse-sheet))
  "Offers commands for the inferiors of SUPERIOR, until Exit is chosen or the mouse leaves the menu."
  (loop with earlier = nil
        for ((kind command) (verb)) = (multiple-value-list (menu-choose screen-editor-items "Edit Screen"))
        while kind
        do (unless (eq kind :undo)
             (push (window-arrangement superior) earlier))
           (reporting-errors ("Edit Screen")
             (ecase kind
               (:superior (funcall command superior))
               (:window (let ((window (point-at-window verb superior)))
                          (when window
                            (funcall command window))))
               (:undo (arrange-windows (subset #'(lambda (entry) (sheet-active-p (first entry))) (pop earlier))))))))

(defun edit-chosen-superior (place)
  "Edits the inferiors of a sheet that the user chooses from those around the window of PLACE."
  (let ((superior (menu-choose (loop for sheet = (first place) then (sheet-superior sheet)
                                     while sheet
                                     when (sheet-inferiors sheet)
                                       collect (list (sheet-name sheet) :value sheet))
                               "Edit the inferiors of:")))
    (when superior
      (edit-screen superior))))
