;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Pointing at a name with the mouse, to give it to a command that is reading one.

(defflavor pointing-mixin ((outline nil)) ()
  (:required-flavors basic-editor-window)
  (:documentation "Outlines the Lisp name under the mouse, while the editor says that a click would choose it."))

(defun name-bounds (bp)
  "The start and end of the Lisp atom that has the character after BP, if there is one and it is no number."
  (let* ((end (forward-atom bp 1))
         (start (and end (forward-atom end -1))))
    (and start (not (bp-< bp start))
         (string-search-not-set (listarray "0123456789+-.") (string-interval start end))
         (values start end))))

(defmethod (pointing-mixin :names-wanted-p) ()
  (and editor (send editor :names-wanted-p)))

(defmethod (pointing-mixin :mouse-standard-blinker) ()
  (tv:mouse-use-glyph (if (send self :names-wanted-p) :up-arrow :north-west-arrow)))

(defmethod (pointing-mixin :outline-name) (start &optional end)
  (multiple-value-bind (left top) (and start (bp-visible-p self start))
    (multiple-value-bind (right bottom) (and left (bp-visible-p self end))
      (cond ((and right (= top bottom))
             (unless outline
               (setq outline (tv:make-blinker self 'tv:hollow-rectangular-blinker
                                              :visibility nil :deselected-visibility nil)))
             (send outline :set-cursorpos (max 0 (1- left)) (max 0 (1- top)))
             (send outline :set-size (+ (- right left) 2) (1+ (nth-value 1 (window-rows self))))
             (send outline :set-visibility t))
            (outline (send outline :set-visibility nil))))))

(defmethod (pointing-mixin :after :mouse-moves) (x y)
  (when (send self :names-wanted-p)
    (with-interval (interval)
      (multiple-value-call self :outline-name (name-bounds (window-bp-at self x y))))))

(defmethod (pointing-mixin :after :handle-mouse) ()
  (send self :outline-name nil))

(defmethod (pointing-mixin :around :who-line-documentation-string) (continuation ignore arguments)
  (if (send self :names-wanted-p) "L: Use the name that is outlined." (apply continuation arguments)))
