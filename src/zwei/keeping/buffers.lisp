;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Buffers as plain data, which checkpoints and bands store, and back again.

(defun resting-point (buffer)
  "Point in BUFFER, seen from outside any editor."
  (or (loop for frame in *zmacs-frames*
            thereis (loop for window in (cons (send frame :current-window) (send frame :editor-windows))
                          when (eq (window-interval window) buffer)
                            return (window-point window)))
      (first (send buffer :saved-places))))

(defun buffer-description (buffer)
  "A property list of strings, numbers and keywords that says all but the text of BUFFER."
  (flet ((file-name (pathname) (and pathname (send pathname :string-for-printing))))
    (list :kind :buffer
          :name (send buffer :name)
          :file (file-name (send buffer :pathname))
          :truename (file-name (send buffer :truename))
          :date (send buffer :file-date)
          :mode (car (rassq (send buffer :major-mode) *major-modes*))
          :fonts (mapcar #'string (send buffer :fonts))
          :point (bp-index (resting-point buffer)))))

(defun described-file (description property)
  "The pathname under PROPERTY, or NIL if there is none or its host is gone."
  (let ((name (getf description property)))
    (and name (values (ignore-errors (fs:parse-pathname name))))))

(defun unused-buffer-name (name)
  (if (find-buffer-named name) (numbered-buffer-name name) name))

(defun restore-point (buffer description)
  (move-bp (resting-point buffer) (or (forward-char (first-bp buffer) (getf description :point)) (last-bp buffer))))

(defun fill-described-buffer (buffer description saved-text)
  (%restore-text buffer saved-text)
  (%set-modified buffer t)
  (restore-point buffer description)
  (let ((file (described-file description :file))
        (fonts (mapcar #'(lambda (name) (intern name "KEYWORD")) (getf description :fonts))))
    ;; Of two buffers that were of one file, the second gets no file, so that neither is saved over the other.
    (when (and file (memq (find-buffer-for file) (list nil buffer)))
      (send buffer :set-pathname file)
      (note-file buffer (described-file description :truename) (getf description :date) nil)
      (send buffer :putprop (send buffer :truename) 'format-source))
    ;; A faulty attribute line or mode hook must not cost the text.
    (ignore-errors
      (reparse-attributes buffer)
      (set-major-mode (or (major-mode-named (getf description :mode)) (send buffer :major-mode)) buffer)
      (when fonts
        (send buffer :set-attribute :fonts fonts))))
  buffer)

(defmethod (zmacs-buffer :before :file-format) ()
  "A restored buffer learns the encoding of its file when it first needs to."
  (let ((source (send self :get 'format-source)))
    (when (and source (null file-format))
      (setq file-format (loop for file in (list source (newest source))
                              thereis (condition-case () (nth-value 1 (fs:read-file-text file))
                                        (fs:file-lookup-error nil)))))
    (send self :remprop 'format-source)))

(defun described-buffer (description saved-text)
  "A new buffer with the text, marked as modified."
  (fill-described-buffer (make-buffer (unused-buffer-name (getf description :name)) 'fundamental-mode)
                         description saved-text))
