;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The arithmetic of menus: from the widths of the items to a shape, and to a place for each.
;;; Zero columns means filled format, in which each row takes as many items as fit.

(defconst *menu-item-spacing* 14 "The least number of pixels between two items of a menu.")

(defconst *golden-ratio* 1.618)

(defun widest-menu-column (widths)
  (+ *menu-item-spacing* (or (loop for width in widths maximize width) 0)))

(defun filled-menu-rows (widths inside-width)
  "WIDTHS, grouped into the rows that they fill."
  (let ((rows nil)
        (room 0))
    (dolist (width widths (nreverse (mapcar #'reverse rows)))
      (when (> (+ width *menu-item-spacing*) room)
        (push nil rows)
        (setq room inside-width))
      (push width (car rows))
      (decf room (+ width *menu-item-spacing*)))))

(defun menu-row-count (widths columns inside-width)
  (max 1 (if (zerop columns)
             (length (filled-menu-rows widths inside-width))
           (ceiling (length widths) columns))))

(defun menu-column-count (widths row-height rows inside-width most-width most-height)
  "How many columns suit a menu. ROWS and INSIDE-WIDTH may be NIL; with neither, it is an upright golden rectangle."
  (let* ((count (length widths))
         (column-width (widest-menu-column widths))
         (wanted (cond (rows (ceiling count rows))
                       (inside-width count)
                       (t (max (isqrt (floor (* count row-height) (* column-width *golden-ratio*)))
                               (ceiling count (max 1 (floor most-height row-height))))))))
    (max 1 (min wanted (floor (or inside-width most-width) column-width)))))

(defun filled-menu-width (widths row-height rows most-width)
  "The width for a filled menu: enough to need only ROWS rows, or else that of a golden rectangle."
  (let ((length (loop for width in widths sum (+ width *menu-item-spacing*))))
    (loop for width from (max (widest-menu-column widths)
                              (if rows (ceiling length rows) (isqrt (floor (* length row-height) *golden-ratio*))))
                    by 4
          when (or (null rows) (>= width most-width) (<= (menu-row-count widths 0 width) rows))
            return width)))

(defun menu-shape (widths row-height least-width columns rows inside-width inside-height most-width most-height)
  "The columns, inside width and inside height of a menu. COLUMNS to INSIDE-HEIGHT are constraints, or NIL."
  (when inside-height
    (setq rows (max 1 (floor inside-height row-height))))
  (unless columns
    (setq columns (menu-column-count widths row-height rows inside-width most-width most-height)))
  (unless inside-width
    (setq inside-width (min most-width
                            (max least-width
                                 (if (zerop columns)
                                     (filled-menu-width widths row-height rows most-width)
                                   (* columns (widest-menu-column widths)))))))
  (values columns
          inside-width
          (or inside-height
              (* row-height (max 1 (min (or rows (menu-row-count widths columns inside-width))
                                        (floor most-height row-height)))))))

(defun menu-column-edges (widths columns inside-width)
  "Where each column begins, and the last one ends. They are equal unless that would cut an item short."
  (let ((shares (make-list columns :initial-value *menu-item-spacing*)))
    (when (< inside-width (* columns (widest-menu-column widths)))
      (loop for width in widths
            for index from 0
            as share = (nthcdr (\ index columns) shares)
            do (setf (car share) (max (car share) (+ width *menu-item-spacing*)))))
    (loop with total = (apply #'+ shares)
          for share in (cons 0 shares)
          sum share into sum
          collect (floor (* sum inside-width) total))))

(defun menu-slots (widths columns inside-width)
  "For each of WIDTHS, a list of its row and the left and right of the space it is centered in."
  (if (plusp columns)
      (loop with edges = (menu-column-edges widths columns inside-width)
            for index below (length widths)
            as (left right) = (nthcdr (\ index columns) edges)
            collect (list (floor index columns) left right))
    (loop for row-widths in (filled-menu-rows widths inside-width)
          for row from 0
          as gap = (floor (- inside-width (apply #'+ row-widths)) (length row-widths))
          nconc (loop with right = 0
                      for width in row-widths
                      collect (list row right (incf right (+ width gap)))))))
