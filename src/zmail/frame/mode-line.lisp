;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; ZMail's mode line, whose keywords and scrolling note can be clicked on.

(defun msg-attribute-names (msg)
  (append (and (eq msg (aref (send *zmail-buffer* :msgs) (1- (send *zmail-buffer* :count)))) '("last"))
          (loop for attribute in *msg-attributes* when (msg-get msg attribute) collect (string-downcase attribute))
          (and (msg-field msg 'losing-headers) '("bad-header"))))

(defun scrolling-note (window)
  (multiple-value-bind (top ignore below-p) (window-extent window)
    (let ((above-p (plusp (bp-index top))))
      (and (or above-p below-p)
           (format nil "--More ~A--" (cond ((not below-p) "Above") (above-p "Above and Below") (t "Below")))))))

(defun window-scrolling-note ()
  (and (tv:sheet-exposed-p *window*) (scrolling-note *window*)))

(defun zmail-mode-line ()
  (cond (*msg* (format nil "~A ~D//~D~@[ (~{~A~^, ~})~]~@[ ~A~]~@[ ~A~]"
                       *zmail-buffer* (1+ (send *zmail-buffer* :position *msg*)) (send *zmail-buffer* :count)
                       (msg-attribute-names *msg*) (keywords-string *msg*) (window-scrolling-note)))
        (*zmail-buffer* (format nil "~A (empty)" *zmail-buffer*))))

(defflavor zmail-mode-line-window () (tv:item-box-mixin mode-line-window)
  (:documentation "A mode line on which a click can stand for a command."))

(defconst *mode-line-items*
          '(("{" "}" com-zmail-keywords "L: Repeat the last change.  M: Add by filters.  R: Menu of keywords.")
            ("--More" "--" scroll-msg-by-button "L: Scroll forward.  M: Scroll back.  R: Menu."))
  "For each item: the strings that it starts and ends with, its command, and its mouse documentation.")

(defmethod (zmail-mode-line-window :item-at) (x y)
  "The entry of *MODE-LINE-ITEMS* that is shown at a point, and its edges."
  (loop for item in *mode-line-items*
        as start = (string-search (first item) mode-line)
        as end = (and start (string-search (second item) mode-line (+ start (string-length (first item)))))
        as edges = (and end (list (+ (tv:sheet-inside-left) (* start tv:char-width))
                                  (tv:sheet-inside-top)
                                  (+ (tv:sheet-inside-left) (* (+ end (string-length (second item))) tv:char-width))
                                  (+ (tv:sheet-inside-top) tv:line-height)))
        when (and edges (≤ (first edges) x (third edges)) (≤ (second edges) y (fourth edges)))
          return (values item edges)))

(defmethod (zmail-mode-line-window :sensitive-item-edges) (x y)
  (nth-value 1 (send self :item-at x y)))

(defmethod (zmail-mode-line-window :after :show) (&rest ignore)
  (send self :update-item-box))

(defmethod (zmail-mode-line-window :who-line-documentation-string) ()
  (fourth (multiple-value-call self :item-at (tv:mouse-position-in self))))

(defmethod (zmail-mode-line-window :mouse-click) (click x y)
  (let ((item (send self :item-at x y)))
    (when item
      (send self :force-kbd-input
            (list :menu (list (first item) :value (third item)) (lsh 1 (tv:click-button click)) self))
      t)))

(defun scroll-msg-by-button ()
  (selectq (mode-for-button :forward :backward '(:forward :backward :beginning :end))
    (:forward (com-next-screen))
    (:backward (com-previous-screen))
    (:beginning (move-bp (point) (first-bp)))
    (:end (move-bp (point) (last-bp)))))
