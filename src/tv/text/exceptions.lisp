;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; What can stand in the way of output: the end of a line, the end of the page, and **MORE**.

(defvar more-processing-global-enable t "If NIL, no window pauses with **MORE**.")

(defun sheet-handle-exceptions (sheet)
  "Deals with whatever keeps a character from going at SHEET's cursor, apart from the end of the line."
  (when (sheet-output-held-p sheet)
    (send sheet :output-hold-exception))
  (unless (zerop (sheet-end-page-flag sheet))
    (send sheet :end-of-page-exception))
  (unless (zerop (sheet-more-flag sheet))
    (if more-processing-global-enable
        (send sheet :more-exception)
        (sheet-reset-more sheet))
    (unless (zerop (sheet-more-flag sheet))
      (setf (sheet-more-flag sheet) 0)
      (ferror nil "The :MORE-EXCEPTION method of ~S left its more flag set." sheet))))

(defmethod (sheet :handle-exceptions) ()
  (sheet-handle-exceptions self))

(defun sheet-make-room (sheet width)
  "Gets SHEET ready for a character WIDTH pixels wide. False if the window would rather drop it."
  (sheet-handle-exceptions sheet)
  (flet ((fits-p ()
           (or (zerop (sheet-x sheet)) (<= (+ (sheet-x sheet) width) (sheet-line-end sheet)))))
    (or (fits-p)
        (progn (send sheet :end-of-line-exception)
               (sheet-handle-exceptions sheet)
               (fits-p)))))

;;; The end of a line

(defmethod (sheet :end-of-line-exception) ()
  (unless (zerop right-margin-character-flag)
    (send self :tyo-right-margin-character))
  (sheet-crlf self))

(defmethod (sheet :tyo-right-margin-character) (&rest ignore)
  (prepare-sheet (self)
    (%type-character self #/! (aref font-map 0) (min (sheet-x self) (sheet-line-end self)) (sheet-y self))))

(defflavor line-truncating-mixin () ()
  (:required-flavors sheet)
  (:default-init-plist :truncate-line-out-flag 1)
  (:documentation "Drops what does not fit on a line, instead of continuing it on the next."))

(defmethod (line-truncating-mixin :around :end-of-line-exception) (continuation mapping arguments)
  (if (zerop truncate-line-out-flag)
      (lexpr-funcall-with-mapping-table continuation mapping arguments)
      (sheet-put-cursor self (sheet-line-end self) (sheet-y self))))

;;; The end of the page

(defun sheet-advance-line (sheet x dy)
  "Moves SHEET's cursor down by DY and across to X as output does, raising the more flag when it is time."
  (sheet-put-cursor sheet x (max 0 (+ (sheet-y sheet) dy)))
  (unless (zerop (sheet-end-page-flag sheet))
    (send sheet :end-of-page-exception))
  (when (and (sheet-more-vpos sheet)
             (not (sheet-more-after-wrap-p sheet))
             (>= (sheet-cursor-y sheet) (sheet-more-vpos sheet))
             (plusp (sheet-y sheet)))
    (setf (sheet-more-flag sheet) 1)))

(defmethod (sheet :end-of-page-exception) ()
  (unless (zerop end-page-flag)
    (sheet-put-cursor self (sheet-x self) 0)
    (sheet-erase self 0 0 (sheet-inside-width self) line-height)
    (setq more-after-wrap-p nil)))

;;; **MORE**

(defun sheet-reset-more (sheet)
  "Notes that the user has read all that is on SHEET. The next pause comes just before newer output would be lost."
  (setf (sheet-more-flag sheet) 0)
  (when (sheet-more-vpos sheet)
    (let* ((y (sheet-y sheet))
           (last (sheet-last-line-y sheet))
           (line (sheet-line-height sheet))
           (near-bottom-p (and (plusp y) (>= y (min last (max (* 2 line) (- last (max line (floor last 4)))))))))
      ;; Near the bottom a few lines should not cause a pause, so it waits until they have come round again.
      (setf (sheet-more-after-wrap-p sheet) near-bottom-p
            (sheet-more-vpos sheet) (+ (sheet-top-margin-size sheet)
                                       (if near-bottom-p (- (min y last) line) last))))))

(defmethod (sheet :more-p) ()
  (not (null more-vpos)))

(defmethod (sheet :set-more-p) (more-p)
  (setq more-vpos (and more-p 0))
  (sheet-reset-more self))

(defmethod (sheet :more-exception) ()
  (unless (zerop more-flag)
    (sheet-more-handler :more-tyi)))

(defmethod (sheet :more-tyi) ()
  (send-if-handles self :tyi))

(defun sheet-more-handler (&optional (operation :tyi) (more-string "**MORE**"))
  "Shows MORE-STRING at the cursor of SELF until OPERATION has read a character, then erases it."
  (let ((sheet self)
        (more-processing-global-enable nil)
        (rubout-handler nil))
    (multiple-value-bind (x y) (sheet-read-cursorpos sheet)
      (setf (sheet-more-flag sheet) 0)
      (send sheet :clear-eol)
      (prepare-sheet (sheet)
        (sheet-put-cursor sheet
                          (nth-value 1 (%type-run sheet more-string 0 (string-length more-string) x y
                                                  (sheet-inside-width sheet) (sheet-current-font sheet)))
                          y))
      (let ((end (sheet-x sheet)))
        (unwind-protect (send sheet operation)
          (when (and (= (sheet-x sheet) end) (= (sheet-y sheet) y))
            (sheet-put-cursor sheet x y))
          (sheet-force-access (sheet)
            (sheet-erase sheet x y (- end x) (sheet-line-height sheet)))))
      ;; Later pauses come on the last line. That line is kept for them, or the next would erase it unread.
      (when (and (>= y (sheet-last-line-y sheet)) (= (sheet-y sheet) y))
        (setf (sheet-end-page-flag sheet) 1)
        (send sheet :end-of-page-exception))
      (when (sheet-more-vpos sheet)
        (setf (sheet-more-vpos sheet) (+ (sheet-top-margin-size sheet) (sheet-last-line-y sheet))
              (sheet-more-after-wrap-p sheet) nil)))))

(defflavor autoexposing-more-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Exposes a window when its output pauses with **MORE**."))

(defmethod (autoexposing-more-mixin :before :more-exception) ()
  (unless (or exposed-p (zerop more-flag))
    (send self :expose)))
