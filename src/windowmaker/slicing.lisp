;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; Splitting and killing panes. A vertical split gives panes side by side, so its stacking is :HORIZONTAL.

(defconst *smallest-pane* 8
  "No slice leaves a pane fewer pixels wide or high than this.")

(defconst *remaining-space* '(1 :share))

(defun pane-extent (workspace pane stacking)
  (multiple-value-bind (start end) (pane-span workspace pane stacking)
    (- end start)))

(defun choose-proportions (workspace counter pane stacking)
  "The two shares of PANE on either side of a cut that the user places, in whole percents of its parent."
  (multiple-value-bind (start end) (pane-span workspace pane stacking)
    (let* ((whole (* 100 (layout-share (send workspace :layout) pane stacking)))
           (pixels-a-percent (// (- end start) whole))
           (least (ceiling *smallest-pane* pixels-a-percent)))
      (flet ((measure (position)
               (let ((percent (max least (min (round (- position start) pixels-a-percent) (floor (- whole least))))))
                 (values `((,percent :share) (,(- whole percent) :share))
                         (+ start (round (* percent pixels-a-percent)))
                         (format nil "~D%" percent)))))
        (if (< whole (* 2 least))
            (beep)
          (track-knife workspace counter pane stacking :share #'measure))))))

(defun choose-unit (which stacking)
  (tv:menu-choose `(,(if (eq stacking :horizontal)
                         '("Characters" :value :characters :documentation "Make it so many characters wide.")
                       '("Lines" :value :lines :documentation "Make it so many lines high."))
                    ("Pixels" :value :pixels :documentation "Give it a size in pixels.")
                    ("Or let it take any remaining space" :value :share
                     :documentation "Give it whatever the other pane leaves."))
                  (format nil "Specify Size For ~A Pane In:" which)))

(defun choose-size (workspace counter pane stacking which origin limit)
  "Asks for the size of a pane that reaches from ORIGIN toward LIMIT, which may lie before it. NIL is an abort."
  (let ((unit (choose-unit which stacking))
        (layout (send workspace :layout))
        (direction (signum (- limit origin)))
        (room (abs (- limit origin))))
    (labels ((fitting (amount)
               (if (and (> amount 1) (> (layout-pixels layout (list amount unit)) room)) (fitting (1- amount)) amount))
             (measure (position)
               (let* ((pixels (max *smallest-pane* (min (* direction (- position origin)) room)))
                      (size (list (fitting (layout-units layout pixels unit)) unit)))
                 (values size
                         (+ origin (* direction (layout-pixels layout size)))
                         (format nil "~D ~A" (first size) (string-downcase unit))))))
      (cond ((null unit) nil)
            ((eq unit :share) *remaining-space*)
            ((> (layout-pixels layout (list 1 unit)) room) (beep) nil)
            (t (track-knife workspace counter pane stacking unit #'measure))))))

(defun choose-absolute-sizes (workspace counter pane stacking)
  "The sizes of the two or three panes that the user measures out in PANE."
  (multiple-value-bind (start end) (pane-span workspace pane stacking)
    (flet ((choose (which origin limit)
             (or (choose-size workspace counter pane stacking which origin limit)
                 (return-from choose-absolute-sizes nil)))
           (pixels (size)
             (layout-pixels (send workspace :layout) size)))
      (let ((first (choose "First" start (- end *smallest-pane*))))
        (if (eq first *remaining-space*)
            (list first (choose "Second" end (+ start *smallest-pane*)))
          (let ((second (choose "Second" (+ start (pixels first)) end)))
            ;; One piece always takes what is left, so that the frame is filled at any size.
            (if (or (eq second *remaining-space*)
                    (< (- end start (pixels first) (pixels second)) *smallest-pane*))
                (list first *remaining-space*)
              (list first second *remaining-space*))))))))

(defun choose-sizes (workspace counter pane stacking)
  (selectq (tv:menu-choose '(("Equal areas" :value :equal
                              :documentation "Cut the pane into two halves.")
                             ("Proportional areas" :value :proportional
                              :documentation "Cut where you click. The panes keep their proportions at any size.")
                             ("Areas of Absolute Size" :value :absolute
                              :documentation "Measure the panes out in characters, lines or pixels."))
                           "Divide The Pane Into")
    (:equal (list *remaining-space* *remaining-space*))
    (:proportional (choose-proportions workspace counter pane stacking))
    (:absolute (choose-absolute-sizes workspace counter pane stacking))))

(defun split-pane (workspace counter pane stacking)
  "Asks how to divide PANE, and divides it."
  (if (< (pane-extent workspace pane stacking) (* 2 *smallest-pane*))
      (beep)
    (let ((sizes (choose-sizes workspace counter pane stacking)))
      (when (consp sizes)
        (send workspace :set-layout (apply #'layout-split (send workspace :layout) pane stacking sizes))))))

(defconst *heir-items*
  '((:left "The pane on the left") (:right "The pane on the right")
    (:above "The pane above") (:below "The pane below")))

(defun kill-pane (workspace pane)
  "Removes PANE, asking which neighbour gets its space if there is a choice."
  (let* ((layout (send workspace :layout))
         (heirs (layout-heirs layout pane))
         (heir (if (cdr heirs)
                   (tv:menu-choose (loop for side in heirs
                                         collect `(,(second (assq side *heir-items*)) :value ,side
                                                   :documentation "Let this pane grow into the space."))
                                   "Expand Which Pane?")
                 (car heirs))))
    (cond (heir (send workspace :set-layout (layout-kill layout pane heir)))
          ((null heirs) (beep)))))
