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

(defun choose-split-screen-windows ()
  "A list of windows, and flavors of windows to make; NIL if the user gives up."
  (let ((chosen nil))                           ;Each (name . window-or-flavor), the last one first.
    (do-forever
      (multiple-value-bind (choice item)
          (menu-choose `(,@(and (< (length chosen) *most-split-screen-windows*)
                                `(,@default-window-types-item-list
                                  ("Existing Window" :value :existing :documentation "Use a window that exists.")))
                         ("" :no-select nil)
                         ("Undo" :value :undo :documentation "Leave out the window chosen last.")
                         ("Do It" :value :done :documentation "Divide the screen among the windows chosen.")
                         ("Abort" :value nil :documentation "Leave the screen as it is."))
                       (format nil "Split the screen among:~{~%  ~A~}" (reverse (mapcar #'car chosen))))
        (selectq choice
          ((nil) (return nil))
          (:done (return (reverse (mapcar #'cdr chosen))))
          (:undo (pop chosen))
          (:existing (let ((window (choose-existing-window chosen)))
                       (when window
                         (push (cons (window-title window) window) chosen))))
          (otherwise (let ((flavor (window-type-flavor choice)))
                       (when flavor
                         (push (cons (if (eq choice t) flavor (car item)) flavor) chosen)))))))))

(defun split-screen ()
  "Asks which windows to show, and tiles the screen with them."
  (let* ((choices (choose-split-screen-windows))
         (layout (multiple-value-call #'split-screen-edges (length choices) (send mouse-sheet :inside-edges))))
    (when choices
      (delaying-screen-management
        (show-window (car (loop for choice in choices
                                for edges in layout
                                as window = (if (symbolp choice)
                                                (make-instance choice :superior mouse-sheet :edges edges)
                                              choice)
                                do (lexpr-send window :set-edges edges)
                                   (send window :expose)
                                collect window)))))))
