;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Split Screen: choose some windows, new or existing, and tile the screen with them.

(defun split-screen-edges (count left top right bottom)
  "Edges for COUNT windows that fill a rectangle: one column for up to three of them, and otherwise two."
  (let* ((columns (if (> count 3) 2 1))
         (rows (ceiling count columns)))
    (flet ((across (column) (+ left (floor (* column (- right left)) columns)))
           (down (row) (+ top (floor (* row (- bottom top)) rows))))
      (loop for index below count
            as row = (floor index columns)
            as column = (\ index columns)
            collect (list (across column) (down row)
                          (if (= index (1- count)) right (across (1+ column))) (down (1+ row)))))))

(defun choose-existing-window (chosen)
  (menu-choose (or (loop for (name window) in (send mouse-sheet :selectable-windows)
                         when (and (eq (sheet-superior window) mouse-sheet) (not (rassq window chosen)))
                           collect (list name :value window))
                   '(("There are no more windows" :no-select nil)))
               "Which window?"))

(defconst *most-split-screen-windows* 8)

(defflavor split-screen-frame
        ((shares nil))                          ;While its size changes: the old size, then each (pane . edges).
        (basic-frame)
  (:default-init-plist :save-bits t)
  (:documentation "Keeps windows together and in proportion. Each is still selected in its own right."))

(defmethod (split-screen-frame :inferior-select) (ignore)
  t)

(defmethod (split-screen-frame :before :change-of-size-or-margins) (&rest ignore)
  (setq shares (cons (sheet-inside-size-list self)
                     (loop for pane in exposed-inferiors
                           collect (cons pane (sheet-rectangle pane))))))

(defmethod (split-screen-frame :after :change-of-size-or-margins) (&rest ignore)
  (place-panes (loop with new-size = (sheet-inside-size-list self)
                     for (pane . edges) in (rest shares)
                     collect (cons pane (scale-edges edges (first shares) new-size)))))

(defstruct (split-plan :conc-name (:alterant nil))
  "What the user has asked of Split Screen."
  chosen                                        ;Each (name . window-or-flavor), the last one first.
  (edges (sheet-inside-rectangle mouse-sheet))
  frame-p
  (frame-name "Split-screen frame")
  frame-key)

(defun ask-about-split-frame (plan)
  "Asks whether the windows of PLAN are to go in a frame, and about that frame."
  (setf (split-plan-frame-p plan) t)
  (choose-variable-values `((,(locf (split-plan-frame-p plan)) "Put the windows inside a frame" :boolean)
                            (,(locf (split-plan-frame-name plan)) "Name of the frame" :string)
                            (,(locf (split-plan-frame-key plan)) "Key that selects it after System" :character-or-nil))
                          :label "Frame characteristics" :margin-choices '("Done")))

(defun ask-about-split-corners (plan)
  "Asks which part of the screen the windows of PLAN are to share."
  (let ((edges (multiple-value-list (mouse-specify-rectangle nil nil nil nil mouse-sheet *least-window-width*
                                                             *least-window-height* t))))
    (when (first edges)
      (setf (split-plan-edges plan) edges))))

(defun split-screen-menu-items (plan)
  "What can be chosen next."
  `(,@(and (< (length (split-plan-chosen plan)) *most-split-screen-windows*)
           `(,@default-window-types-item-list
             ("Existing Window" :value :existing :documentation "Use a window that exists.")))
    ("" :no-select nil)
    ("Frame" :value :frame :documentation "Keep the windows together in a frame.")
    ("Mouse Corners" :value :corners :documentation "Point at the part of the screen to divide.")
    ("Undo" :value :undo :documentation "Leave out the window chosen last.")
    ("Do It" :value :done :font fonts:medfnb :documentation "Divide the screen among the windows chosen.")
    ("Abort" :value nil :font fonts:medfnb :documentation "Leave the screen as it is.")))

(defun plan-split-screen ()
  "What the user asks for, or NIL if the user gives up."
  (let ((plan (make-split-plan)))
    (do-forever
      (multiple-value-bind (choice item)
          (menu-choose (split-screen-menu-items plan)
                       (format nil "Split ~:[the screen~;a frame~] among:~{~%  ~A~}"
                               (split-plan-frame-p plan) (reverse (mapcar #'car (split-plan-chosen plan)))))
        (selectq choice
          ((nil) (return nil))
          (:done (return (and (split-plan-chosen plan) plan)))
          (:undo (pop (split-plan-chosen plan)))
          (:frame (ask-about-split-frame plan))
          (:corners (ask-about-split-corners plan))
          (:existing (let ((window (choose-existing-window (split-plan-chosen plan))))
                       (when window
                         (push (cons (window-title window) window) (split-plan-chosen plan)))))
          (otherwise (let ((flavor (window-type-flavor choice)))
                       (when flavor
                         (push (cons (if (eq choice t) flavor (car item)) flavor) (split-plan-chosen plan))))))))))

(defun make-split-frame (plan)
  "The frame that PLAN asks for, exposed."
  (let ((frame (make-instance 'split-screen-frame :name (split-plan-frame-name plan) :edges (split-plan-edges plan)
                              :expose-p t)))
    (when (split-plan-frame-key plan)
      (add-system-key (split-plan-frame-key plan) frame (split-plan-frame-name plan) nil))
    frame))

(defun place-split-window (choice superior edges)
  "Exposes CHOICE, a window or a flavor to make one of, at EDGES of SUPERIOR. Returns the window."
  (let ((window (if (symbolp choice) (make-instance choice :superior superior :edges edges) choice)))
    (send window :deexpose)
    (lexpr-send window :set-edges edges)
    (send window :set-superior superior)
    (send window :expose)
    window))

(defun split-screen ()
  "Asks which windows to show, and tiles the screen with them."
  (let ((plan (plan-split-screen)))
    (when plan
      (reporting-errors ("Split Screen")
        (delaying-screen-management
          (let* ((frame (and (split-plan-frame-p plan) (make-split-frame plan)))
                 (choices (reverse (mapcar #'cdr (split-plan-chosen plan))))
                 (layout (apply #'split-screen-edges (length choices)
                                (if frame (sheet-inside-rectangle frame) (split-plan-edges plan)))))
            (show-window (first (loop for choice in choices
                                      for edges in layout
                                      collect (place-split-window choice (or frame mouse-sheet) edges))))))))))
